/** One remembered value. A browser may refuse storage; the page then works on, and forgets at a reload. */
export function remembered(area, key) {
  return {
    get() {
      try {
        return JSON.parse(window[area].getItem(key));
      } catch {
        return null;
      }
    },
    set(value) {
      try {
        if (value) window[area].setItem(key, JSON.stringify(value));
        else window[area].removeItem(key);
      } catch {}
    },
  };
}
