package layout

import (
	"cmp"
	"context"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// Read returns the problem on the pages. If it fails as incomplete, the pages are
// unchanged and can be read again with others; several says that there are others.
func Read(ctx context.Context, pages []*Page, several bool, settings intake.Settings) (*solver.Problem, Account, error) {
	for _, page := range pages {
		page.scan()
	}
	f := &finder{settings: settings, pages: pages, several: several}
	if len(pages) == 1 && settings.Costs == "" {
		switch c, found := declaredIn(pages[0].sheet); {
		case found && c.total == c.expected():
			problem, err := f.readCounted(ctx, c)
			return problem, Account{Layout: "Sizes, supplies, demands and costs"}, err
		case found && c.startsRight():
			return nil, Account{}, f.orMiscounted(&intake.Error{Incomplete: true})
		}
	}
	c, err := f.find()
	if c == nil {
		return nil, Account{}, f.orMiscounted(err)
	}
	account := f.account(c, c.matrix)
	if err != nil {
		return nil, account, f.orMiscounted(err)
	}
	if err := f.checkUnread(c); err != nil {
		return nil, account, err
	}

	var capacities *matrix
	if c.matrix != nil {
		capacities = f.capacitiesFor(c)
	}
	b := f.newBuilder(ctx, c, capacities)
	read, err := b.readCandidate(c, capacities)
	if read != nil {
		account = f.account(c, read)
	}
	if account.Mark = b.numbers.Mark(c.table.sheet); err != nil {
		return nil, account, err
	}
	problem, err := b.Finish()
	return problem, account, err
}

// Account is what was understood, as far as reading got.
type Account struct {
	// Layout is such as "CSV tableau".
	Layout                       string
	Sheet, Costs, Supply, Demand string
	Mark                         number.Mark
}

// builder reads the cells of one candidate into a draft.
type builder struct {
	*finder
	intake.Draft
	numbers *worksheet.Numbers
	ctx     context.Context
	// rate, unless it is zero, turns the table's distances into costs.
	rate decimal.Decimal
	// entries has each line's position in its list.
	entries [2][]int
	// sheets has those that something was read from.
	sheets map[*worksheet.Sheet]bool
}

func (f *finder) newBuilder(ctx context.Context, c *candidate, capacities *matrix) *builder {
	var used []strip
	for _, m := range []*matrix{c.matrix, capacities} {
		if m != nil {
			used = append(used, m.strips()...)
		}
	}
	if c.lanes != nil {
		used = append(used, c.table.column(c.lanes.cost), c.table.column(c.lanes.capacity))
	}
	used = append(used, c.joins[supplySide].list.strip, c.joins[demandSide].list.strip)
	b := f.builderOf(ctx, used)
	for _, t := range f.tables {
		if latitude, longitude, found := t.coordinates(); found {
			used = append(used, t.column(latitude), t.column(longitude))
		}
	}
	b.numbers = numbersIn(used, f.settings.Mark)
	return b
}

func (f *finder) builderOf(ctx context.Context, used []strip) *builder {
	b := &builder{
		finder: f, ctx: ctx, Draft: intake.Draft{Settings: f.settings}, sheets: map[*worksheet.Sheet]bool{},
		numbers: numbersIn(used, f.settings.Mark),
	}
	for _, cells := range used {
		b.sheets[cells.sheet] = true
	}
	return b
}

// readCandidate fills the draft. It returns a matrix cut down to the lines that were read.
func (b *builder) readCandidate(c *candidate, capacities *matrix) (read *matrix, err error) {
	rate, err := b.readSettings(c)
	if err != nil {
		return nil, err
	}
	b.noteGuesses(c)
	switch {
	case c.matrix != nil:
		read, err = b.readMatrix(c, capacities)
	case c.lanes != nil:
		if err = b.readLanes(c); err == nil {
			err = b.attachPlaces(c)
		}
	default:
		err = b.readPlaces(c, rate)
	}
	return read, cmp.Or(err, b.checkFilesUsed())
}

// readSettings takes the name and the sense, and returns the rate per km.
func (b *builder) readSettings(c *candidate) (rate decimal.Decimal, err error) {
	for _, page := range b.pages {
		if page != c.table.page && slices.ContainsFunc(page.tables, (*table).hasMarginRow) {
			continue // they are about another problem
		}
		stated := page.sheet.Stated
		b.Name, b.Sense = cmp.Or(b.Name, stated.Name), cmp.Or(b.Sense, stated.Sense)
		if stated.Rate != nil && b.Settings.RatePerKm.IsZero() {
			if rate, err = b.numbers.ReadCell(page.sheet, stated.Rate.Cell, stated.Rate.At); err != nil {
				return rate, err
			}
		}
		b.sheets[page.sheet] = b.sheets[page.sheet] || stated.Rate != nil || stated.Sense != ""
	}
	if !b.Settings.RatePerKm.IsZero() {
		rate = b.Settings.RatePerKm
	}
	switch hasCosts := c.matrix != nil || c.lanes != nil; {
	case rate.IsZero() || !hasCosts:
	case c.word.Is(words.Distance):
		b.rate = rate
		b.Notef("Each cost is the table's distance times %v.", rate)
	default:
		b.Notef("The rate per km was not used, as the table has costs.")
	}
	return rate, b.inferSense(c)
}

// inferSense maximises only if all that speaks of the sense speaks for that.
func (b *builder) inferSense(c *candidate) error {
	if b.Sense != "" || b.Settings.Sense != "" {
		return nil
	}
	senseWords, model := c.table.page.senseWords, c.table.sheet.Model.Sense
	certain := senseWords&words.Maximize != 0 || model == solver.Maximize || c.word.Exactly(words.Profit)
	against := senseWords&words.Minimize != 0 || model == solver.Minimize || c.word.Is(words.Cost|words.Distance)
	switch {
	case certain && !against:
		b.Sense = solver.Maximize
		b.Notef("The numbers were read as profits, to be maximised.")
	case certain || c.word.Is(words.Profit) && !against:
		return intake.Place{File: c.table.sheet.File}.Errorf("it is not clear whether the numbers are costs to minimise or profits to maximise").
			SettledBy(intake.OptionSense, string(solver.Minimize), string(solver.Maximize))
	}
	return nil
}

// noteGuesses says what was taken without a label to vouch for it.
func (b *builder) noteGuesses(c *candidate) {
	for side, j := range c.joins {
		if _, quantity := intake.Words(sides[side]); j.list.claims[side] < implied {
			b.Notef("The %s was read from %s, which is not labelled so.", quantity, b.address(j.list.over(j.list.entries())))
		}
	}
	if other := b.runnerUp; other != nil {
		b.Notef("The costs were read from %s, and the table at %s was not used.", b.rangeAddress(c.table.sheet, c.costs()), b.rangeAddress(other.table.sheet, other.costs()))
	}
}

// checkFilesUsed refuses a file that nothing was read from, which its sender surely
// meant to count.
func (b *builder) checkFilesUsed() error {
	used := map[string]bool{}
	for sheet, read := range b.sheets {
		used[sheet.File] = used[sheet.File] || read
	}
	for _, page := range b.pages {
		if !used[page.sheet.File] && b.settings.Sheet == "" && b.settings.Costs == "" {
			return intake.Place{File: page.sheet.File}.Errorf("the file fits no part of the problem in the other files")
		}
	}
	return nil
}

func (f *finder) account(c *candidate, m *matrix) Account {
	sheet := c.table.sheet
	account := Account{Layout: sheet.Format + " places", Sheet: sheet.Name}
	switch {
	case m != nil:
		account.Layout, account.Costs = sheet.Format+" tableau", f.rangeAddress(sheet, m.bounds())
	case c.lanes != nil:
		account.Layout, account.Costs = sheet.Format+" lane list", f.rangeAddress(sheet, c.costs())
	}
	for side, address := range []*string{&account.Supply, &account.Demand} {
		if j := c.joins[side]; j.rank > 0 && j.link == inMargin && m != nil {
			*address = f.address(j.list.over(m.axes[side].costLines))
		} else if j.rank > 0 && len(j.list.entries()) > 0 {
			*address = f.address(j.list.over(j.list.entries()))
		}
	}
	return account
}
