// The worked analysis of a model with groups, events or delays.
import type { Phrases } from "../../shared/language.js";

export const WRITTEN = {
  jacobianByPresent: [
    "In the order {names}, the Jacobian by the present state is",
    "Dengan urutan {names}, matriks Jacobi terhadap keadaan saat ini adalah",
  ],
  jacobianByDelayed: [
    "and the Jacobian by the state at {time} is",
    "dan matriks Jacobi terhadap keadaan pada {time} adalah",
  ],
} as const satisfies Phrases;
