// Draws each figure in the format that is asked for, and hands it to the program that opened this page, through the console.
(async function () {
  try {
    for (const figure of window.figures) {
      const isSvg = window.format === 'svg', cropped = isSvg ? ',' + encodeURIComponent(await croppedFigure(figure)) : '';
      const width = (isSvg && figure.layout.width) || 820, fitted = window.epqFit(figure, width);
      const url = await Plotly.toImage(fitted, { format: window.format, width: width, height: fitted.layout.height || 450 });
      console.log('epq-picture:' + url.split(',')[1] + cropped + ':');
    }
  } catch (error) {
    console.log('epq-error:' + error.message);
  }
})();
