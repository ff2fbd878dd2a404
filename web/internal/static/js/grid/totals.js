// Adds up supply and demand exactly, as whole numbers of a fixed tiny unit.
const places = 40;

// parse returns null for text that it is unsure of; the server has the last word.
function parse(text) {
  text = text.replace(/[\s\p{Sc}]/gu, "");
  if (/^[1-9]\d{0,2},\d{3}$/.test(text)) return null;
  const commasGroup = /^[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(text);
  if (text.includes(",")) text = commasGroup ? text.replaceAll(",", "") : text.replaceAll(".", "").replace(",", ".");
  const [matched, whole, fraction = "", exponent = 0] = text.match(/^\+?(\d*)(?:\.(\d*))?(?:e([-+]?\d\d?))?$/i) ?? [];
  const shift = places - fraction.length + Number(exponent);
  return matched === undefined || shift < 0 ? null : BigInt(whole + fraction) * 10n ** BigInt(shift);
}

function format(units) {
  const digits = units.toString().padStart(places + 1, "0");
  const fraction = digits.slice(-places).replace(/0+$/, "");
  return BigInt(digits.slice(0, -places)).toLocaleString("en-GB") + (fraction && `.${fraction}`);
}

function sum(texts) {
  const values = texts.map(parse);
  return values.includes(null) ? null : values.reduce((a, b) => a + b);
}

export function describeTotals(supplies, demands) {
  const [supply, demand] = [sum(supplies), sum(demands)];
  if (supply === null || demand === null) return `A ${supply === null ? "supply" : "demand"} is not yet a clear number.`;
  const totals = `Supply ${format(supply)}, demand ${format(demand)}`;
  if (supply > demand) return `${totals}: ${format(supply - demand)} will stay unused.`;
  if (supply < demand) return `${totals}: ${format(demand - supply)} will stay unmet.`;
  return supply === 0n ? `${totals}.` : `${totals}: balanced.`;
}
