// Charts that nothing will move: for a download, the brief or a dialog.
/** @import { Figure } from "./types.js" */
import { fitted, sizeOf, widest } from "./fitting.js";
import { plotly } from "./vendor.js";

/**
 * Text as Plotly's markup, in lines that fit.
 * @param {string} text
 * @param {number} pixels
 * @param {string} font As in CSS.
 */
function wrap(text, pixels, font) {
  /** @type {string[]} */
  const lines = [];
  for (const word of text.split(/\s+/)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length && widest([longer], font) <= pixels) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines.map((line) => line.replaceAll("&", "&amp;").replaceAll("<", "&lt;")).join("<br>");
}

/**
 * The address of an image that stands alone, with its words around it.
 * @param {Figure} figure
 * @param {{ title: string, unit: string, notes: string[] }} words
 * @param {string} format
 */
export function captioned(figure, { title, unit, notes }, format) {
  const [width, height] = [900, 560];
  /** @type {(text: string, style: string) => string} */
  const fit = (text, style) => wrap(text, width - 60, `${style} ${figure.layout.font.family}`);
  const foot = notes.filter(Boolean).map((text) => fit(text, "11px")).join("<br>");
  const margin = { ...figure.layout.margin, l: 60, t: 90, b: 50 + 15 * foot.split("<br>").length };
  const picture = fitted({ ...figure, layout: { ...figure.layout, margin, paper_bgcolor: "#fff" } }, [width, height]);
  const corner = { xref: "paper", yref: "paper", x: 0, xshift: -40, xanchor: "left", align: "left", showarrow: false };
  picture.layout.annotations.push(
    { ...corner, y: 1, yshift: 52, yanchor: "bottom", text: `<b>${fit(title, "bold 20px")}</b>`, font: { size: 20, color: "#1c2430" } },
    { ...corner, y: 1, yshift: 30, yanchor: "bottom", text: fit(unit, "14px"), font: { size: 14 } },
    { ...corner, y: 0, yshift: -36, yanchor: "top", text: foot, font: { size: 11 } },
  );
  return plotly.toImage(picture, { format, width, height, scale: 2 });
}

/**
 * The address of an SVG of the chart alone.
 * @param {Figure} figure
 * @param {number} width
 * @param {number} height
 */
export const bare = (figure, width, height) =>
  plotly.toImage(fitted(figure, [width, height]), { format: "svg", width, height });

/**
 * @param {HTMLElement} holder
 * @param {Figure} figure
 */
export const drawStill = (holder, figure) => plotly.drawStill(holder, fitted(figure, sizeOf(holder)));
