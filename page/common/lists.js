/** 0, 1, ..., count - 1. */
function range(count) {
  return Array.from({ length: count }, (_, i) => i);
}

function distinct(items) {
  return [...new Set(items)];
}

function sum(numbers) {
  return numbers.reduce((total, number) => total + number, 0);
}

/** The least and the greatest. Math.min(...numbers) would overflow the stack on a long list. */
function bounds(numbers) {
  return numbers.reduce(
    ([low, high], number) => [Math.min(low, number), Math.max(high, number)],
    [Infinity, -Infinity],
  );
}
