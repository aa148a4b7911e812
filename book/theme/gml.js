// Colours GML, which mdBook's copy of highlight.js does not know. It runs before `listings.js` cuts
// the code into lines.

(() => {
  const KEYWORDS =
    "var globalvar enum if then else while for do until repeat switch case default with break " +
    "continue exit return begin end and or xor not div mod asm";
  const LITERALS = "true false self other all noone global undefined pi";
  const anyOf = (/** @type {string} */ words) => `\\b(?:${words.replaceAll(" ", "|")})\\b`;

  /** The style of each kind of token, and its pattern. The first that matches wins. */
  const KINDS = [
    ["comment", String.raw`//.*|/\*[^]*?\*/`],
    ["string", `"[^"]*"|'[^']*'`],
    ["meta", String.raw`#(?:define|macro|region|endregion)\b`],
    ["keyword", anyOf(KEYWORDS)],
    ["literal", anyOf(LITERALS)],
    ["number", String.raw`(?:\$|\b0x)[\da-fA-F]+|\b\d+(?:\.\d+)?`],
  ];
  const TOKEN = new RegExp(KINDS.map(([, pattern]) => `(${pattern})`).join("|"), "g");

  for (const code of document.querySelectorAll("main pre > code.language-gml")) {
    const text = code.textContent ?? "";
    code.replaceChildren();

    let done = 0;
    for (const match of text.matchAll(TOKEN)) {
      const span = document.createElement("span");
      const [style] = KINDS[match.slice(1).findIndex((group) => group !== undefined)];
      span.className = `hljs-${style}`;
      span.textContent = match[0];
      code.append(text.slice(done, match.index), span);
      done = match.index + match[0].length;
    }
    code.append(text.slice(done));
  }
})();
