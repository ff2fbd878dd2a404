package format

// WithoutShortcuts has each row of a long table take the steps that those of a short one do.
func WithoutShortcuts(options Options) Options {
	options.noShortcuts = true
	return options
}
