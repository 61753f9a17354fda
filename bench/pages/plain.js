// The baseline of a keystroke: S = PG / 4πR², worked out in the page.

addEventListener("input", () => {
  const texts = [...document.querySelectorAll("input")].map((box) => box.value);
  const [power, gain, distance] = texts.map((text) => Number.parseFloat(text) + (text.endsWith("dBW") ? 30 : 0));
  const density = 10 ** ((power + gain) / 10) / (4 * Math.PI * distance ** 2);
  document.querySelector("output")?.replaceChildren(`${density.toPrecision(4)} mW/cm²`);
  document.querySelector("output")?.setAttribute("data-value", String(density));
});

export {};
