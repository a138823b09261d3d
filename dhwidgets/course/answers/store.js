// A student's entries in this browser; docs/reference/course-files.md gives their format.
// Each has a key of its own and is written once, so no tab and no version can overwrite another's.
const VERSION = 1;
const FIELDS = {
  answer: ["page", "lesson", "task", "question", "text", "unit", "given"],
  numbers: ["page", "task", "question"],
  name: ["name"],
};

function readEntry(text) {
  try {
    const entry = JSON.parse(text), isText = (value) => typeof value === "string";
    const isWhole = FIELDS[entry.kind].every((name) => isText(entry[name])) && Date.parse(entry.time) >= 0;
    const isAnswerWhole = () => entry.choices.every(isText) && [true, false, null].includes(entry.right);
    return entry.version === VERSION && isWhole && (entry.kind !== "answer" || isAnswerWhole()) ? entry : null;
  } catch {
    return null;
  }
}

function openStore(folder) {
  const prefix = `dhwidgets ${folder} `; // an address has no spaces, so no course's prefix starts another's
  const unkept = []; // what the browser refused, which lasts as long as the page

  function keys() {
    try {
      return Object.keys(localStorage).filter((key) => key.startsWith(prefix));
    } catch {
      return [];
    }
  }

  function write(key, text) {
    try {
      localStorage.setItem(prefix + key, text);
      return true;
    } catch {
      return false; // storage is forbidden or full
    }
  }

  // The entries, oldest first, and the text of those that are damaged or of another version.
  function read() {
    const entries = [...unkept], unread = [];
    for (const key of keys()) {
      const text = localStorage.getItem(key), entry = readEntry(text);
      if (entry) entries.push(entry);
      else if (text) unread.push(text);
    }
    return { entries: entries.sort((a, b) => Date.parse(a.time) - Date.parse(b.time)), unread };
  }

  function add(fields) {
    // Later than every other, even if the clock is coarse or has been put back.
    const now = Math.max(Date.now(), Date.parse(read().entries.at(-1)?.time) + 1 || 0);
    const entry = { version: VERSION, time: new Date(now).toISOString(), ...fields };
    const isKept = write(`${now}-${Math.random().toString(36).slice(2)}`, JSON.stringify(entry));
    if (!isKept) unkept.push(entry);
    return isKept;
  }

  const isWritable = write("trial", "");
  if (isWritable) localStorage.removeItem(`${prefix}trial`);
  return {
    read,
    add,
    keepsAll: () => isWritable && !unkept.length,
    clear: () => keys().forEach((key) => localStorage.removeItem(key)),
  };
}
