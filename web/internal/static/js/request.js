// Every request that a script makes goes through here, so that it acts in this page's
// team even if another tab has moved the session to another.

export function inPageTeam(address) {
  const url = new URL(address, location.href);
  url.searchParams.set("page-team", document.body.dataset.team);
  return url;
}

export const request = (address, options) => fetch(inPageTeam(address), options);
