// A table that is too wide for its card is stacked: each row becomes a block, and each cell shows its column's heading.
// The width of a table depends on its text, so no media query can decide this.
for (const table of document.querySelectorAll('.scroller table')) {
  const headings = [...table.tHead.rows[0].cells].map((cell) => cell.textContent);
  for (const cell of table.querySelectorAll('td')) {
    cell.dataset.heading = headings[cell.cellIndex] ?? '';
  }
  const stackIfTooWide = () => {
    table.classList.remove('stacked');
    table.classList.toggle('stacked', table.offsetWidth > table.parentElement.clientWidth);
  };
  stackIfTooWide();
  addEventListener('resize', stackIfTooWide);
}
