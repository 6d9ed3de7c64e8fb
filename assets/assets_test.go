package assets_test

import (
	"bytes"
	"image/png"
	"testing"

	"gritplan/assets"
)

// scripts/linux/install.sh files the icon under 512x512.
func TestIconIsAPNGOfTheInstalledSize(t *testing.T) {
	icon, err := png.Decode(bytes.NewReader(assets.Icon))
	if err != nil {
		t.Fatal(err)
	}
	if size := icon.Bounds().Size(); size.X != 512 || size.Y != 512 {
		t.Errorf("the icon is %v, want 512 pixels square", size)
	}
}
