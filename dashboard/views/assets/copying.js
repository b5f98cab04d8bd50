// Streamlit's copy buttons are switched off with its CSV button, and only the browser can reach the clipboard.
window.copyBeside ??= async (event) => {
  const button = event.target.closest?.('[class*="st-key-copyable_"] button');
  if (!button) return;
  event.stopPropagation(); // There is nothing for the server to do.
  const text = button.closest('[class*="st-key-copyable_"]').querySelector("code");
  // The selection shows what was copied, and is ready to copy by hand if the browser refuses.
  getSelection().selectAllChildren(text);
  try {
    await navigator.clipboard.writeText(text.textContent);
  } catch {
    document.execCommand("copy");
  }
};
document.addEventListener("click", window.copyBeside, true);
