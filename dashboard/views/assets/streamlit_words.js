// Shows Streamlit's own words in the tab's language. It looks only where no text of a user's can be.
(language, words) => {
  const PLACES = [
    '[data-testid="stFileUploaderDropzone"]',
    '[data-testid="InputInstructions"]',
    '[data-testid="stTooltipContent"]',
    '[data-testid="stMainMenuList"]',
    '[role="listbox"][data-empty]',
  ].join();
  // The English is kept, for when the language is switched back.
  const english = (window.streamlitEnglish ??= new WeakMap());

  const translate = () => {
    for (const place of document.querySelectorAll(PLACES)) {
      const texts = document.createTreeWalker(place, NodeFilter.SHOW_TEXT);
      for (let text; (text = texts.nextNode()); ) {
        const {original, shown} = english.get(text) ?? {};
        const source = text.data === shown ? original : text.data;
        if (!Object.hasOwn(words, source) || words[source] === text.data) continue;
        text.data = words[source];
        english.set(text, {original: source, shown: text.data});
      }
    }
  };

  document.documentElement.lang = language;
  window.streamlitWords?.disconnect();
  translate();
  if (language === "en") return;
  window.streamlitWords = new MutationObserver(translate);
  window.streamlitWords.observe(document.body, {childList: true, characterData: true, subtree: true});
}
