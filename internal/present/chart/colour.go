package chart

import "hash/crc32"

// methodColours gives the most compared methods the hues of Okabe and Ito's
// colour-blind-safe palette, and the rest those of Paul Tol's. All are of middling
// lightness, to show on light and dark pages.
var methodColours = map[string]string{
	"optimal":     "#888888",
	"dso-vam":     "#d55e00",
	"vam":         "#1f7fc4",
	"lcm":         "#009e73",
	"nwc":         "#cc79a7",
	"russell":     "#e69f00",
	"modi":        "#56b4e9",
	"revised-vam": "#8877dd",
	"tocm-vam":    "#44aa99",
	"ksam":        "#999933",
	"hakim":       "#aa4499",
	"soomro":      "#cc6677",
	"hcdm":        "#997700",
	"zero-suffix": "#6699cc",
}

var spareColours = []string{"#ee7733", "#33bbee", "#ee3377", "#228833"}

// Colour returns the colour of the method with the given id, as #rrggbb. It is the
// same on every page and chart.
func Colour(method string) string {
	if colour, ok := methodColours[method]; ok {
		return colour
	}
	return spareColours[crc32.ChecksumIEEE([]byte(method))%uint32(len(spareColours))]
}
