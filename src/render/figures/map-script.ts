interface Films {
  colours: string[];
  most: number;
  films: { caption: string; firstDays: number[]; labels: string[]; percents: number[][] }[];
}

/**
 * Drives each time map's slider in the reader's browser. It writes text and colours only, never markup.
 * Its own source is put in the report, so it may use nothing from outside its body.
 */
export function driveTimeMaps(root: ParentNode): void {
  for (const box of root.querySelectorAll<HTMLElement>("[data-films]")) {
    const { films, colours, most }: Films = JSON.parse(box.dataset.films ?? "");
    const [choice, slider, output] = [
      box.querySelector("select"),
      box.querySelector("input"),
      box.querySelector("output"),
    ];
    if (!slider || !output) continue;
    const shapes = [...box.querySelectorAll(".place")];
    const names = shapes.map((shape) => shape.textContent.slice(0, shape.textContent.lastIndexOf(": ")));
    const film = () => films[choice ? choice.selectedIndex : 0];
    const caption = box.closest("figure")?.querySelector("figcaption");
    let day = film().firstDays[slider.valueAsNumber];
    const draw = () => {
      output.textContent = film().labels[slider.valueAsNumber];
      slider.setAttribute("aria-valuetext", output.textContent);
      film().percents[slider.valueAsNumber].forEach((percent, k) => {
        shapes[k].setAttribute(
          "fill",
          colours[Math.round((colours.length - 1) * Math.min(percent / most, 1))],
        );
        shapes[k].children[0].textContent = `${names[k]}: ${percent}%`;
      });
    };
    slider.addEventListener("input", () => {
      day = film().firstDays[slider.valueAsNumber];
      draw();
    });
    choice?.addEventListener("change", () => {
      slider.max = String(film().labels.length - 1);
      slider.valueAsNumber = film().firstDays.findLastIndex((first) => first <= day);
      if (caption && film().caption) caption.textContent = film().caption;
      draw();
    });
  }
}
