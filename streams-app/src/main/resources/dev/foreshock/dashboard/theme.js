// A plain script in the head, so that the chosen theme is set before anything is painted.
{
  const root = document.documentElement;
  if (localStorage.theme) root.dataset.theme = localStorage.theme;

  addEventListener('click', (event) => {
    if (event.target.id !== 'theme') return;
    const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
    root.dataset.theme = (root.dataset.theme ?? system) === 'dark' ? 'light' : 'dark';
    if (root.dataset.theme === system) {
      delete root.dataset.theme;
      delete localStorage.theme;
    } else {
      localStorage.theme = root.dataset.theme;
    }
    dispatchEvent(new Event('themechange'));
  });
}
