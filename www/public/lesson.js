const town = document.querySelector("#town");

for (const button of document.querySelectorAll("#choices button")) {
  button.addEventListener("click", () => town.set({ p: Number(button.value) }));
}
town.addEventListener("results", ({ detail }) => {
  document.querySelector("#outcome").textContent =
    `At the peak, ${Math.round(detail.peak.I)} people are infectious.`;
});
