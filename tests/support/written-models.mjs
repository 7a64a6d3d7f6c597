// Models that use groups, conditions, functions, events and delays, one of each kind.

const SIR_VALUES = "N = 1000000; γ = 0.1\nS(0) = N - 100; I(0) = 100; R(0) = 0";

export const WRITTEN_MODELS = {
  ages: `groups a, b: child, adult, elder
S[a] -> E[a] : q S[a] sum(b, C[a, b] I[b]/N[b])
E[a] -> I[a] : σ E[a]
I[a] -> R[a] : γ[a] I[a]
C[a, b] = [[12, 5, 1], [3, 9, 1], [2, 4, 3]]
N[a] = [3000, 6000, 1000]
γ[a] = [0.2, 0.15, 0.1]
q = 0.03; σ = 0.25
S[a](0) = N[a] - I[a](0); E[a](0) = 0; I[a](0) = 0; R[a](0) = 0
I[adult](0) = 10`,

  chain: `groups k: 1 to 5
dS/dt = -β S sum(k, I[k])
dI[1]/dt = β S sum(k, I[k]) - 5 γ I[1]
dI[k]/dt = 5 γ (I[k - 1] - I[k])
dR/dt = 5 γ I[5]
β = 0.5; γ = 0.2
S(0) = 0.999; I[k](0) = 0; I[1](0) = 0.001; R(0) = 0`,

  stagesByAge: `groups a, b: 0-14, 15-64, 65+
groups k: 1 to 4
S[a] -> I[a, 1] : λ[a] S[a]
I[a, k] -> I[a, k + 1] : 4 γ I[a, k]
I[a, 4] -> R[a] : 4 γ I[a, 4]
λ[a] = β sum(b, C[a, b] sum(k, I[b, k])/N[b])
N[a] = S[a] + sum(k, I[a, k]) + R[a]
C[a, b] = [[8, 4, 1], [2, 7, 1], [1, 3, 2]]
β = 0.04; γ = 0.2
S[a](0) = [2000, 6000, 1500]; I[a, k](0) = 1; R[a](0) = 0`,

  ageing: `groups a, b: 1 to 4
dS[1]/dt = Λ - λ[1] S[1] - (α[1] + μ) S[1]
dS[a]/dt = α[a - 1] S[a - 1] - λ[a] S[a] - (α[a] + μ) S[a]
dI[1]/dt = λ[1] S[1] - (γ + α[1] + μ) I[1]
dI[a]/dt = α[a - 1] I[a - 1] + λ[a] S[a] - (γ + α[a] + μ) I[a]
λ[a] = sum(b, β[a, b] I[b])
β[a, b] = 0.002 exp(-abs(a - b))
α[a] = [0.05, 0.05, 0.03, 0]
Λ = 10; μ = 0.01; γ = 0.3
S[a](0) = 200; I[a](0) = 1`,

  travel: `groups i, j: Jawa Barat, Bali, Aceh
-> S[i] : Λ[i]
S[i] -> I[i] : β[i] S[i] I[i]
I[i] -> : (γ + μ) I[i]
S[i] -> : μ S[i]
S[i] -> S[j] : m[i, j] S[i]
I[i] -> I[j] : m[i, j] I[i]
m[i, j] = [[0, 0.01, 0.02], [0.03, 0, 0.01], [0.01, 0.01, 0]]
Λ[i] = [10, 5, 2]; β[i] = [0.0004, 0.0006, 0.0003]
γ = 0.1; μ = 0.01
S[i](0) = 500; I[i](0) = 1`,

  vectors: `groups a, b: young, old
groups v: aegypti, albopictus
dS_h[a]/dt = μ N[a] - S_h[a] sum(v, p[a, v] I_m[v])/H - μ S_h[a]
dI_h[a]/dt = S_h[a] sum(v, p[a, v] I_m[v])/H - (γ + μ) I_h[a]
dS_m[v]/dt = Λ[v] - c[v] S_m[v] sum(a, I_h[a])/H - δ S_m[v]
dE_m[v]/dt = c[v] S_m[v] sum(a, I_h[a])/H - (κ + δ) E_m[v]
dI_m[v]/dt = κ E_m[v] - δ I_m[v]
H = sum(a, N[a])
N[a] = [400, 600]; p[a, v] = [[0.3, 0.1], [0.2, 0.15]]
Λ[v] = [200, 100]; c[v] = [0.3, 0.2]
μ = 0.001; γ = 0.14; δ = 0.1; κ = 0.1
S_h[a](0) = N[a]; I_h[a](0) = 1; S_m[v](0) = Λ[v]/δ; E_m[v](0) = 0; I_m[v](0) = 0`,

  proportionate: `groups a, b: low, mid, high
dS[a]/dt = μ n[a] - λ[a] S[a] - μ S[a]
dE[a]/dt = λ[a] S[a] - (σ + μ) E[a]
dA[a]/dt = (1 - p[a]) σ E[a] - (γ + μ) A[a]
dI[a]/dt = p[a] σ E[a] - (γ + μ) I[a]
λ[a] = β c[a] sum(b, c[b] (I[b] + η A[b]))/sum(b, c[b] n[b])
c[a] = [1, 3, 9]; n[a] = [0.7, 0.25, 0.05]; p[a] = [0.3, 0.5, 0.6]
β = 0.1; η = 0.5; σ = 0.2; γ = 0.1; μ = 0.01
S[a](0) = n[a]; E[a](0) = 0; A[a](0) = 0; I[a](0) = 0.001`,

  reservoir: `groups i, j: north, south
groups s: male, female
S[i, s] -> I[i, s] : S[i, s] (β I[i, s] + b[i] f(W))
I[i, s] -> S[i, s] : γ I[i, s]
-> W : ξ sum(i, sum(s, I[i, s]))
W -> : ω W
f(x) = x/(K + x)
β = 0.0001; b[i] = [0.2, 0.1]; γ = 0.2; ξ = 1; ω = 0.3; K = 1000
S[i, s](0) = 500; I[i, s](0) = 1; W(0) = 0`,

  large: `groups a, b: 1 to 125
S[a] -> E[a] : q S[a] sum(b, C[a, b] I[b]/N[b])
E[a] -> I[a] : σ E[a]
I[a] -> R[a] : γ I[a]
C[a, b] = exp(-abs(a - b)/10)
N[a] = 1000 - 5 a
q = 0.03; σ = 0.25; γ = 0.2
S[a](0) = N[a] - I[a](0); E[a](0) = 0; I[a](0) = 1; R[a](0) = 0`,

  events: `S -> I : β f(I) S I/N
I -> R : γ I
f(x) = 1/(1 + α x)
β = 0.3; α = 0.00002; p = 0.1; T = 20
${SIR_VALUES}
when I > 20000 and not (10 <= t < 20): β = 0.05
every T from 5 to 90: S = (1 - p) S, R = R + p S
at 24, 48.5: S = 0.9 S`,

  terms: `S -> I : β w S I/N
I -> R : γ I
β = if(mod(t, 60) < 40, 0.3, if(t > 100 or m = 2, 0.2, 0.08))
w = interpolate(t, [0, 10, 20, 30, 40, 50, 60, 70, 80, 90], [1, 0.9, 0.8, 0.7, 0.8, 0.9, 1, 1.1, 1.2, 1.3])
m = 1
${SIR_VALUES}`,

  capacity: `dS/dt = Λ - β S I - μ S
dI/dt = β S I - if(I <= K, r I, r K) - (γ + μ) I
Λ = 10; β = 0.001; μ = 0.01; γ = 0.1; r = 0.2; K = 5
S(0) = 900; I(0) = 1`,

  latent: `dS/dt = μ - β S I - μ S
dI/dt = β exp(-μ τ) S(t - τ) I(t - τ) - (γ + μ) I
β = 0.6; μ = 0.02; γ = 0.15; τ = 4
S(0) = 0.99; I(0) = 0.01
history I = 0.01 exp(0.1 t)`,

  seasons: `dS/dt = μ - β S I - μ S
dE/dt = β S I - (σ + μ) E
dI/dt = σ E - (γ + μ) I
β = 0.09 (1 + 0.5 cos(2 pi t/365))
σ = 0.2; γ = 0.1; μ = 0.0001
S(0) = 0.99; E(0) = 0; I(0) = 0.01`,
};
