// Package look is the window's theme, and the small widgets that its panels and dialogs are made of.
package look

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"gritplan/mapview/scene"
)

// A Mode is the user's choice of theme.
type Mode string

// The modes.
const (
	System Mode = ""
	Light  Mode = "light"
	Dark   Mode = "dark"
)

// The theme's colours, by what they are for.
const (
	Ink     = theme.ColorNameForeground
	Accent  = theme.ColorNamePrimary
	Surface = theme.ColorNameBackground
	Edge    = theme.ColorNameSeparator
	Good    = theme.ColorNameSuccess
	Caution = theme.ColorNameWarning
	Fault   = theme.ColorNameError

	Muted       fyne.ThemeColorName = "muted"
	Well        fyne.ThemeColorName = "well"
	Frost       fyne.ThemeColorName = "frost"
	AccentTint  fyne.ThemeColorName = "accentTint"
	GoodTint    fyne.ThemeColorName = "goodTint"
	CautionTint fyne.ThemeColorName = "cautionTint"
	FaultTint   fyne.ThemeColorName = "faultTint"
	Rail        fyne.ThemeColorName = "rail"
	RailChosen  fyne.ThemeColorName = "railChosen"
	RailInk     fyne.ThemeColorName = "railInk"
	RailMuted   fyne.ThemeColorName = "railMuted"
	RailGood    fyne.ThemeColorName = "railGood"
	RailCaution fyne.ThemeColorName = "railCaution"
)

// palette has each colour as 0xRRGGBBAA, light and then dark.
var palette = map[fyne.ThemeColorName][2]uint32{
	Ink:         {0x20262eff, 0xe9edf2ff},
	Muted:       {0x5d6672ff, 0xa2acb9ff},
	Surface:     {0xffffffff, 0x232830ff},
	Well:        {0xf2f4f7ff, 0x1b1f26ff},
	Edge:        {0xdde1e6ff, 0x3a414cff},
	Accent:      {0x0b62d6ff, 0x62a5ffff},
	Frost:       {0x8fb8ecff, 0x4a76b0ff},
	AccentTint:  {0xe6f0fdff, 0x263a56ff},
	Good:        {0x177245ff, 0x4fd39aff},
	GoodTint:    {0xe5f5ecff, 0x1f3a31ff},
	Caution:     {0x9a5b00ff, 0xffbd4aff},
	CautionTint: {0xfff4dcff, 0x3f3520ff},
	Fault:       {0xc22626ff, 0xff8080ff},
	FaultTint:   {0xfdeaeaff, 0x45282cff},
	Rail:        {0x14253fff, 0x11151bff},
	RailChosen:  {0x2a4670ff, 0x263a56ff},
	RailInk:     {0xffffffff, 0xffffffff},
	RailMuted:   {0xa9b9d0ff, 0x9aa6b6ff},
	RailGood:    {0x4fd39aff, 0x4fd39aff},
	RailCaution: {0xffbd4aff, 0xffbd4aff},

	theme.ColorNameButton:              {0xeaedf2ff, 0x353c47ff},
	theme.ColorNameDisabledButton:      {0xf2f4f7ff, 0x2a3039ff},
	theme.ColorNameDisabled:            {0x9aa2adff, 0x6f7986ff},
	theme.ColorNameFocus:               {0x0b62d633, 0x62a5ff44},
	theme.ColorNameForegroundOnPrimary: {0xffffffff, 0x0c1a2eff},
	theme.ColorNameHeaderBackground:    {0xf2f4f7ff, 0x1b1f26ff},
	theme.ColorNameHover:               {0x7088a81f, 0xffffff14},
	theme.ColorNameHyperlink:           {0x0b62d6ff, 0x62a5ffff},
	theme.ColorNameInputBackground:     {0xf5f7f9ff, 0x1b1f26ff},
	theme.ColorNameInputBorder:         {0xbcc3cdff, 0x586270ff},
	theme.ColorNameMenuBackground:      {0xffffffff, 0x2b313bff},
	theme.ColorNameOverlayBackground:   {0xffffffff, 0x232830ff},
	theme.ColorNamePlaceHolder:         {0x7b8490ff, 0x8590a0ff},
	theme.ColorNameScrollBar:           {0x5d667266, 0xa2acb966},
	theme.ColorNameScrollBarBackground: {0x00000000, 0x00000000},
	theme.ColorNameSelection:           {0x0b62d633, 0x62a5ff44},
	theme.ColorNameShadow:              {0x14253f38, 0x00000070},
}

// Text sizes.
const (
	bodySize    = 13
	captionSize = 11.5
	titleSize   = 18
)

var sizes = map[fyne.ThemeSizeName]float32{
	theme.SizeNameText: bodySize, theme.SizeNameCaptionText: captionSize,
	theme.SizeNameSubHeadingText: 15, theme.SizeNameHeadingText: titleSize,
	theme.SizeNamePadding: 3, theme.SizeNameInnerPadding: 6, theme.SizeNameInlineIcon: 18,
	theme.SizeNameInputRadius: 5, theme.SizeNameSelectionRadius: 4,
	theme.SizeNameScrollBar: 9, theme.SizeNameScrollBarSmall: 4,
}

type gritTheme struct {
	fyne.Theme
	mode Mode
}

// Theme gives Gritplan's theme.
func Theme(mode Mode) fyne.Theme { return gritTheme{theme.DefaultTheme(), mode} }

func (t gritTheme) Color(name fyne.ThemeColorName, variant fyne.ThemeVariant) color.Color {
	side := 0
	if t.mode == Dark || t.mode == System && variant == theme.VariantDark {
		side = 1
	}
	pair, known := palette[name]
	if !known {
		return t.Theme.Color(name, [...]fyne.ThemeVariant{theme.VariantLight, theme.VariantDark}[side])
	}
	c := pair[side]
	if name == Ink {
		// Fyne draws a menu's shortcuts with the low byte of 0.95 of this alpha. Of 0xffff, that is too faint to read.
		return color.RGBA64{R: uint16(c>>24) * 0x101, G: uint16(c>>16&0xff) * 0x101, B: uint16(c>>8&0xff) * 0x101, A: 0xff80}
	}
	return color.NRGBA{uint8(c >> 24), uint8(c >> 16), uint8(c >> 8), uint8(c)}
}

func (t gritTheme) Size(name fyne.ThemeSizeName) float32 {
	if size, known := sizes[name]; known {
		return size
	}
	return t.Theme.Size(name)
}

// Accented shows a slider in the accent colour, on a track that can be seen.
func Accented(slider fyne.CanvasObject) fyne.CanvasObject {
	return container.NewThemeOverride(slider, accented{theme.Current()})
}

type accented struct{ fyne.Theme }

func (accented) Color(name fyne.ThemeColorName, _ fyne.ThemeVariant) color.Color {
	switch name {
	case Ink:
		name = Accent
	case theme.ColorNameInputBackground:
		name = theme.ColorNameInputBorder
	}
	settings := fyne.CurrentApp().Settings()
	return settings.Theme().Color(name, settings.ThemeVariant())
}

// Colour gives one of the theme's colours as it is now. The empty name is no colour at all.
func Colour(name fyne.ThemeColorName) color.NRGBA {
	if name == "" {
		return color.NRGBA{}
	}
	c, _ := color.NRGBAModel.Convert(theme.Color(name)).(color.NRGBA)
	return c
}

// Style is the style of maps and charts that suits the theme in use.
func Style() scene.Style {
	if Colour(Surface).G < 128 {
		return scene.Dark
	}
	return scene.Light
}
