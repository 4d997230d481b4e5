/** Drives each time map's slider in the reader's browser. It writes text and colours only, never markup. */
export const MAP_SCRIPT = `
for (const box of document.querySelectorAll("[data-films]")) {
  const { films, colours, most } = JSON.parse(box.dataset.films);
  const [choice, slider, output] = ["select", "input", "output"].map((tag) => box.querySelector(tag));
  const shapes = [...box.querySelectorAll(".place")];
  const names = shapes.map((shape) => shape.textContent.slice(0, shape.textContent.lastIndexOf(": ")));
  const film = () => films[choice ? choice.selectedIndex : 0];
  const draw = () => {
    output.textContent = film().labels[slider.value];
    slider.setAttribute("aria-valuetext", output.textContent);
    film().percents[slider.value].forEach((percent, k) => {
      shapes[k].setAttribute("fill", colours[Math.round((colours.length - 1) * Math.min(percent / most, 1))]);
      shapes[k].firstChild.textContent = names[k] + ": " + percent + "%";
    });
  };
  slider.addEventListener("input", draw);
  choice?.addEventListener("change", () => {
    slider.max = film().labels.length - 1;
    slider.value = film().opening;
    draw();
  });
}
`;
