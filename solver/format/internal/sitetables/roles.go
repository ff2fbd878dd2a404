package sitetables

import (
	"cmp"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// settleRole makes the entry a source, a destination or a hub. Quantity is one that is not
// headed as a supply or as a demand.
func (r *reader) settleRole(e *entry, quantity *decimal.Decimal, supplySign int) error {
	u, role := r.names.at(e.list, e.record), cmp.Or(e.kind(), e.list.role())
	// People say that a plant has a capacity, and so may a warehouse that nothing reaches.
	unreached := u.leaves && !u.arrives && !e.list.has(words.TermSupply)
	if e.Capacity != nil && quantity == nil && e.Supply == nil && e.Demand == nil && !e.list.hasOwnColumn(role) {
		if isEnd := role == solver.Source || role == solver.Destination; isEnd || role == "" && (unreached || r.sites.sided && e.list.inMargin) {
			quantity, e.Capacity, role = e.Capacity, nil, cmp.Or(role, solver.Source)
		}
	}
	if quantity != nil && (e.Supply != nil || e.Demand != nil) {
		return e.namePlace().Errorf("%s has a quantity as well as a supply or a demand", number.Quote(e.Name))
	}
	switch {
	case quantity == nil:
	case supplySign != 0 && quantity.Sign() == supplySign:
		e.Supply = new(quantity.Abs())
	case supplySign != 0:
		e.Demand = new(quantity.Abs())
	case role == solver.Source || role == "" && u.leaves && !u.arrives:
		e.Supply = quantity
	case role == solver.Destination || role == "" && u.arrives && !u.leaves:
		e.Demand = quantity
	case !quantity.IsZero():
		return e.namePlace().Errorf(`it is not clear what the quantity of %s is: give it under "Supply", "Demand" or "Capacity"`, number.Quote(e.Name))
	}
	r.dropFillers(e, u)
	return nil
}

// hasOwnColumn reports whether the list has a column for the limit of a source or of a destination.
func (l *siteList) hasOwnColumn(role solver.Role) bool {
	return role == solver.Source && l.has(words.TermSupply) || role == solver.Destination && l.has(words.TermDemand)
}

// kind returns the role that a column such as Type gives the entry, if any.
func (e *entry) kind() solver.Role {
	f, found := e.list.field(words.TermKind)
	if !found {
		return ""
	}
	switch w := words.Of(e.list.text(e.record, f.at)); {
	case w.Is(words.Supply):
		return solver.Source
	case w.Is(words.Demand):
		return solver.Destination
	default:
		return roleOfTier(w.Tier)
	}
}

// dropFillers takes out the zeros that only say that a column is not about this site.
func (r *reader) dropFillers(e *entry, u *usage) {
	isZero := func(value *decimal.Decimal) bool { return value != nil && value.IsZero() }
	switch {
	case isZero(e.Supply) && isZero(e.Demand):
		e.Supply, e.Demand = nil, nil
		e.zero = true
	case isZero(e.Supply) && e.Demand != nil:
		e.Supply = nil
	case isZero(e.Demand) && e.Supply != nil:
		e.Demand = nil
	case (isZero(e.Supply) || isZero(e.Demand)) && u.passedThrough() && !r.literal && !r.sites.sided:
		e.Supply, e.Demand = nil, nil
	}
	if e.Role() != solver.Hub && isZero(e.Capacity) {
		e.Capacity = nil
	}
	if e.Role() != solver.Destination && e.list.hasQuantities() && isZero(e.ShortageCost) {
		e.ShortageCost = nil
	}
}

// isSigned reports whether the list has one column of quantities, in which supplies and demands
// differ in sign.
func (l *siteList) isSigned() bool {
	_, signed := l.signedField()
	return signed
}

func (l *siteList) signedField() (f field, signed bool) {
	var quantities []field
	for _, f := range l.fields {
		if f.term.IsQuantity() && f.term != words.TermCapacity {
			quantities = append(quantities, f)
		}
	}
	if len(quantities) != 1 || roleOfTier(l.tier) != "" || l.inMargin || l.inLanes {
		return f, false
	}
	has := func(wanted int) bool {
		return l.any(quantities[0], func(sheet *worksheet.Sheet, at worksheet.Position) bool { return sign(sheet, at) == wanted })
	}
	return quantities[0], has(-1) && has(1)
}

// supplySign returns the sign of a signed list's supplies, or 0 for another list. The heading
// tells it, or else the lanes do: none reaches a site that only sends.
func (r *reader) supplySign(l *siteList) (int, error) {
	f, signed := l.signedField()
	switch {
	case !signed:
		return 0, nil
	case f.term == words.TermSupply:
		return 1, nil
	case f.term == words.TermDemand:
		return -1, nil
	}
	seen := map[int]bool{}
	for _, record := range l.records {
		if u, own := r.names.at(l, record), sign(l.sheet, l.position(record, f.at)); u.leaves && !u.arrives {
			seen[own] = true
		} else if u.arrives && !u.leaves {
			seen[-own] = true
		}
	}
	if seen[1] == seen[-1] {
		return 0, l.headingPlace(f).Errorf(`the lanes do not show which sign of %s is a supply: head the column "Net supply" or "Net demand"`, number.Quote(f.heading))
	}
	return map[bool]int{true: 1, false: -1}[seen[1]], nil
}
