package words

import (
	"slices"
	"strings"
)

// The words of a ledger of shipments, without accents.
var (
	cancelling = strings.Fields(`cancelled canceled cancel cancellation cxl void voided rejected refused deleted returned reversed aborted
		failed withdrawn undelivered unshipped storniert storno annule annulee cancelado cancelada anulado anulada annullato annullata
		geannuleerd anulowane iptal batal dibatalkan отменен отменена отменено`)
	shipping = strings.Fields("shipped sent delivered dispatched despatched confirmed active include included")
	passing  = strings.Fields("via through thru uber stop stops stopover waypoint waypoints transit transshipment transhipment crossdock через")
)

// SaysCancelled reports whether a text is such as "Cancelled", "void" or "not shipped".
func SaysCancelled(text string) bool {
	tokens := allWords(text)
	for i, token := range tokens {
		isDenied := i > 0 && slices.Contains([]string{"not", "no", "never"}, tokens[i-1])
		if isDenied && slices.Contains(shipping, token) || !isDenied && slices.Contains(cancelling, token) {
			return true
		}
	}
	return false
}

// AsksIfShipped reports whether a "no" under a heading, such as "Delivered?", rules its row out.
func AsksIfShipped(heading string) bool {
	tokens := slices.DeleteFunc(split(heading), func(token string) bool { return token == "is" })
	return len(tokens) == 1 && slices.Contains(shipping, tokens[0])
}

// IsViaHeading reports whether a heading, such as "Via" or "Stop 2", stands over the sites that goods pass.
func IsViaHeading(heading string) bool {
	passes := slices.ContainsFunc(split(heading), func(token string) bool { return slices.Contains(passing, token) })
	isAboutSites := !slices.ContainsFunc(split(heading), func(token string) bool {
		return !slices.Contains(passing, token) && !isSerial(token) && Of(token).Tier != Middle && !Of(token).Is(Name)
	})
	return passes && isAboutSites
}
