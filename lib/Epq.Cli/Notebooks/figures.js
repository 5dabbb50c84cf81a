// Draws a chart as a figure for a paper: with no title, since the caption gives that, and with no blank edge.

/** At this width in pixels, the type is about 8 points when the figure fills a line of an article. */
const FIGURE_WIDTH = 600;

/** The blank pixels that stay around the ink. */
const FIGURE_EDGE = 2;

/**
 * @param {{ data: object[], layout: { width?: number, height?: number, title?: object } }} chart
 * @returns {Promise<string>} The text of an SVG file.
 */
async function croppedFigure(chart) {
  const figure = structuredClone(chart);
  const { width = FIGURE_WIDTH, height = 450 } = figure.layout;
  delete figure.layout.title;
  const address = await Plotly.toImage(window.epqFit(figure, width), { format: 'svg', width, height });
  const box = await inkIn(address, width, height);

  const svg = new DOMParser().parseFromString(decodeURIComponent(address.split(',')[1]), 'image/svg+xml');
  svg.documentElement.setAttribute('viewBox', `${box.x} ${box.y} ${box.width} ${box.height}`);
  svg.documentElement.setAttribute('width', String(box.width));
  svg.documentElement.setAttribute('height', String(box.height));
  return new XMLSerializer().serializeToString(svg);
}

/**
 * @param {string} address A picture's data URL.
 * @param {number} width
 * @param {number} height
 * @returns {Promise<DOMRect>} The box around all that differs from the colour of the picture's corner.
 */
async function inkIn(address, width, height) {
  const picture = new Image();
  picture.src = address;
  await picture.decode();
  const canvas = /** @type {OffscreenCanvasRenderingContext2D} */ (new OffscreenCanvas(width, height).getContext('2d'));
  canvas.drawImage(picture, 0, 0);
  const image = canvas.getImageData(0, 0, width, height);
  const pixels = new Uint32Array(image.data.buffer);

  let [left, top, right, bottom] = [width, height, 0, 0];
  for (const [place, colour] of pixels.entries()) {
    if (colour !== pixels[0]) {
      const [x, y] = [place % image.width, Math.floor(place / image.width)];
      [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), Math.max(bottom, y)];
    }
  }
  if (right < left) {
    return new DOMRect(0, 0, width, height);
  }
  const more = 1 + 2 * FIGURE_EDGE;
  return new DOMRect(left - FIGURE_EDGE, top - FIGURE_EDGE, right - left + more, bottom - top + more);
}
