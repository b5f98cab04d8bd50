// Shows Streamlit's own words in the tab's language. It looks only where no text of a user's can be.
(language, words) => {
  const PLACES = [
    '[data-testid="stFileUploaderDropzone"]',
    '[data-testid="InputInstructions"]',
    '[data-testid="stTooltipContent"]',
    '[data-testid="stMainMenuList"]',
    '[data-testid="stSkipToContent"]',
    '[role="listbox"][data-empty]',
  ].join();
  const FILE_NAMES = '[data-testid="stFileChipName"]';
  // The English is kept, for when the language is switched back.
  const english = (window.streamlitEnglish ??= new WeakMap());

  const reword = (node) => {
    const {original, shown} = english.get(node) ?? {};
    const source = node.nodeValue === shown ? original : node.nodeValue;
    if (!Object.hasOwn(words, source) || words[source] === node.nodeValue) return;
    node.nodeValue = words[source];
    english.set(node, {original: source, shown: node.nodeValue});
  };

  const translate = () => {
    for (const place of document.querySelectorAll(PLACES)) {
      const texts = document.createTreeWalker(place, NodeFilter.SHOW_TEXT);
      for (let text; (text = texts.nextNode()); ) if (!text.parentElement.closest(FILE_NAMES)) reword(text);
    }
    for (const box of document.querySelectorAll("[role=combobox][placeholder]")) reword(box.attributes.placeholder);
  };

  document.documentElement.lang = language;
  window.streamlitWords?.disconnect();
  translate();
  if (language === "en") return;
  window.streamlitWords = new MutationObserver(translate);
  window.streamlitWords.observe(document.body, {childList: true, characterData: true, subtree: true});
}
