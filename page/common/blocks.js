const parsedBlocks = new Map();

/** The JSON block of that name, parsed on first use; null if the page has none. */
function block(name) {
  if (!parsedBlocks.has(name)) {
    const element = document.getElementById(`data-${name}`);
    parsedBlocks.set(name, element && JSON.parse(element.textContent));
  }
  return parsedBlocks.get(name);
}
