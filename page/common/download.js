function download(blob, title, extension) {
  const name = title
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .replace(/^-|-$/g, "");
  const href = URL.createObjectURL(blob);
  el("a", { href, download: `${name || "report"}.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** A spreadsheet would run a text that starts like a formula; an apostrophe keeps it text. */
function csvCell(value) {
  if (typeof value !== "string") return value ?? "";
  const formula = /^[' ]*[=+\-@\t\r]/.test(value);
  const text = formula ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** `rows()` gives lists of texts and numbers, the header first. */
function csvButton(title, rows) {
  return button(
    "CSV",
    "Save the data as CSV",
    () => {
      const text = rows()
        .map((row) => `${row.map(csvCell).join(",")}\n`)
        .join("");
      download(new Blob([text], { type: "text/csv" }), title, "csv");
    },
    "quiet",
  );
}

/** Saves the canvas on the card's colour, under `caption()`. */
function imageButton(title, canvas, caption) {
  return button(
    "PNG",
    "Save as an image",
    () => {
      const unit = pixelRatio();
      const image = el("canvas", {
        width: canvas.width + 24 * unit,
        height: canvas.height + 48 * unit,
      });
      const pen = image.getContext("2d");
      pen.fillStyle = theme.colours.card;
      pen.fillRect(0, 0, image.width, image.height);
      pen.fillStyle = theme.colours.text;
      pen.font = `600 ${14 * unit}px ${theme.colours.font}`;
      pen.fillText(caption(), 12 * unit, 24 * unit, canvas.width);
      pen.drawImage(canvas, 12 * unit, 36 * unit);
      image.toBlob((blob) => download(blob, title, "png"));
    },
    "quiet",
  );
}
