/** The messages of analysing a model that changes with time. */
export const PERIODIC: Record<string, string> = {
  "time-dependent": "Model berubah terhadap waktu. Analisis memakai nilainya pada t = {time}.",
};
