// Keeps the lanes, which name their ends, in step with the sites.
const tidy = (name) => name.trim().replace(/\s+/g, " ");

export class Sites {
  constructor(list, lanes) {
    Object.assign(this, { list, lanes });
  }

  text(row, name) {
    return tidy(this.list.input(row, name).value);
  }

  endsOf(lane) {
    return [this.lanes.input(lane, "from"), this.lanes.input(lane, "to")];
  }

  // followRenames waits while two sites share a name, so that their lanes are never mixed.
  followRenames() {
    const named = this.list.rows.filter((row) => this.text(row, "name"));
    const names = named.map((row) => this.text(row, "name"));
    // A site whose name has been cleared keeps its lanes, under its former name.
    const reserved = this.list.rows.map((row) => this.text(row, "name") || this.text(row, "former-name")).filter(Boolean);
    if (new Set(reserved).size < reserved.length) return;

    const formers = named.map((row) => this.text(row, "former-name"));
    // Of two sites that were given one name, the first has its lanes.
    const renames = new Map(formers.map((former, i) => [former, names[i]]).reverse());
    for (const [i, name] of names.entries()) if (formers[i] === name) renames.delete(name);
    renames.delete("");
    if (renames.size > 0) {
      for (const end of this.lanes.rows.flatMap((lane) => this.endsOf(lane))) end.value = renames.get(tidy(end.value)) ?? end.value;
    }
    named.forEach((row, i) => (this.list.input(row, "former-name").value = names[i]));
    this.offerNames();
  }

  // replace carries out a change, such as pasting, that puts other sites in some rows
  // without renaming any. Each site's key goes where its name does.
  replace(change) {
    this.followRenames();
    const before = new Map(this.list.rows.map((row) => [row, this.text(row, "name")]));
    const keys = new Map(this.list.rows.map((row) => [before.get(row), this.list.input(row, "key").value]));
    change();
    for (const row of this.list.rows) {
      const name = this.text(row, "name");
      if (name === before.get(row)) continue;
      this.list.input(row, "key").value = keys.get(name) ?? "";
      this.list.input(row, "former-name").value = name;
    }
    this.offerNames();
  }

  // remove takes with a site the lanes that can only mean it, and says so.
  remove(row) {
    const name = this.text(row, "former-name");
    this.list.remove([row]);
    const shared = this.list.rows.some((other) => this.text(other, "former-name") === name);
    const lanes = name && !shared ? this.lanes.rows.filter((lane) => this.endsOf(lane).some((end) => tidy(end.value) === name)) : [];
    if (lanes.length > 0) this.lanes.remove(lanes);
    this.list.say(lanes.length > 0 ? `Removed ${name} and its ${lanes.length === 1 ? "lane" : `${lanes.length} lanes`}.` : "");
    this.followRenames();
  }

  offerNames() {
    const names = this.list.rows.map((row) => this.text(row, "name")).filter(Boolean);
    document.getElementById("site-names").replaceChildren(...names.map((name) => new Option("", name)));
  }

  showRoles() {
    for (const row of this.list.rows) {
      const has = (name) => /[^-–—]/.test(this.text(row, name));
      const role = has("supply") ? "source" : has("demand") ? "destination" : this.text(row, "name") ? "hub" : "";
      const label = row.querySelector("[data-role]");
      if (label.textContent !== role) label.textContent = role;
    }
  }
}
