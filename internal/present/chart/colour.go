package chart

import (
	"fmt"
	"hash/crc32"
	"strconv"
	"strings"
)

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

// Shade returns the colour of one of several settings of a method. They keep its hue, and run from
// darker to lighter, which shows in grey and with any colour vision.
func Shade(method string, setting, settings int) string {
	const lightest = 0.5
	if settings < 2 {
		return Colour(method)
	}
	// Dark shades are hard to see on a dark page, so only many settings get them.
	darkest := max(-0.2, -0.1*float64(settings-2))
	tint := darkest + (lightest-darkest)*float64(setting)/float64(settings-1)
	mix := func(channel int) int {
		if tint < 0 {
			return int(float64(channel) * (1 + tint))
		}
		return channel + int(float64(255-channel)*tint)
	}
	red, green, blue := channels(Colour(method))
	return fmt.Sprintf("#%02x%02x%02x", mix(red), mix(green), mix(blue))
}

// channels takes a colour apart, as it is on paper.
func channels(colour string) (red, green, blue int) {
	if colour == ink {
		colour = inkOnPaper
	}
	rgb, _ := strconv.ParseUint(strings.TrimPrefix(colour, "#"), 16, 24) // anything else is black
	return int(rgb >> 16), int(rgb >> 8 & 0xff), int(rgb & 0xff)
}
