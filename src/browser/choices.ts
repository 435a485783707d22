// What the reader chose, kept from page to page.

export function recall(key: string): boolean {
  try {
    return localStorage.getItem(key) === 'true';
  } catch {
    return false;
  }
}

export function remember(key: string, value: boolean): void {
  try {
    localStorage.setItem(key, String(value));
  } catch {
    // The reader has turned storage off, so the choice lasts for this page only.
  }
}
