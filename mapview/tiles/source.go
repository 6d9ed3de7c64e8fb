// Package tiles draws a background of XYZ map tiles. It asks only for the tiles in view, in the
// background, and keeps them on disk.
package tiles

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"image"
	_ "image/jpeg" // tiles come in these three formats
	_ "image/png"
	"io"
	"io/fs"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/paulmach/orb/maptile"
	_ "golang.org/x/image/webp"
)

// A Source is a tile server.
type Source struct {
	// URL holds {z}, {x} and {y}.
	URL string
	// Credit is the attribution that the server asks for.
	Credit string
	// Cache is a folder for tiles; empty for none.
	Cache string
}

const (
	userAgent = "Gritplan (desktop planner of winter salting routes)"
	// A kept tile is used without asking for freshFor, and while the server is away for keptFor.
	freshFor  = 7 * 24 * time.Hour
	keptFor   = 180 * 24 * time.Hour
	mostBytes = 4 << 20
	widest    = 1024 // pixels
)

// Check says what is wrong with the address, if anything.
func (s Source) Check() error {
	for _, part := range []string{"{z}", "{x}", "{y}"} {
		if !strings.Contains(s.URL, part) {
			return fmt.Errorf("the address has no %s: it should end like /{z}/{x}/{y}.png", part)
		}
	}
	if u, err := url.Parse(s.address(maptile.Tile{})); err != nil || u.Host == "" || u.Scheme != "http" && u.Scheme != "https" {
		return errors.New("the address should start with https:// and the name of a server")
	}
	return nil
}

func (s Source) address(t maptile.Tile) string {
	return strings.NewReplacer("{z}", fmt.Sprint(t.Z), "{x}", fmt.Sprint(t.X), "{y}", fmt.Sprint(t.Y), "{s}", "a").Replace(s.URL)
}

// folder is named by a hash, as an address may hold the user's key.
func (s Source) folder() string {
	hash := sha256.Sum256([]byte(s.URL))
	return filepath.Join(s.Cache, fmt.Sprintf("%x", hash[:8]))
}

func (s Source) file(t maptile.Tile) string {
	return filepath.Join(s.folder(), fmt.Sprintf("%d-%d-%d.tile", t.Z, t.X, t.Y))
}

// load prefers a fresh kept tile, then the server's, then a stale one.
func (s Source) load(ctx context.Context, t maptile.Tile) (image.Image, error) {
	kept, age := s.kept(t)
	if kept != nil && age < freshFor {
		return kept, nil
	}
	data, err := s.fetch(ctx, t)
	var fetched image.Image
	if err == nil {
		fetched, err = decode(data)
	}
	switch {
	case err == nil:
		s.keep(t, data)
		return fetched, nil
	case kept != nil:
		return kept, nil
	}
	return nil, err
}

func (s Source) kept(t maptile.Tile) (image.Image, time.Duration) {
	if s.Cache == "" {
		return nil, 0
	}
	info, err := os.Stat(s.file(t))
	if err != nil {
		return nil, 0
	}
	// A tile that is cut short or unreadable fails to decode, and is fetched again.
	data, _ := os.ReadFile(s.file(t))
	picture, err := decode(data)
	if err != nil {
		return nil, 0
	}
	return picture, time.Since(info.ModTime())
}

// keep does its best: the map works without a cache.
func (s Source) keep(t maptile.Tile, data []byte) {
	if s.Cache != "" && os.MkdirAll(s.folder(), 0o750) == nil {
		_ = os.WriteFile(s.file(t), data, 0o600)
	}
}

// prune removes this source's old tiles.
func (s Source) prune() {
	if s.Cache == "" {
		return
	}
	names, _ := fs.Glob(os.DirFS(s.folder()), "*.tile")
	for _, name := range names {
		path := filepath.Join(s.folder(), name)
		if info, err := os.Stat(path); err == nil && time.Since(info.ModTime()) > keptFor {
			_ = os.Remove(path)
		}
	}
}

func (s Source) fetch(ctx context.Context, t maptile.Tile) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, 15*time.Second)
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, s.address(t), nil)
	if err != nil {
		return nil, err
	}
	request.Header.Set("User-Agent", userAgent)
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return nil, fmt.Errorf("%s cannot be reached", request.URL.Host)
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("%s answered %s", request.URL.Host, response.Status)
	}
	return io.ReadAll(io.LimitReader(response.Body, mostBytes))
}

func decode(data []byte) (image.Image, error) {
	if size, _, err := image.DecodeConfig(bytes.NewReader(data)); err != nil || max(size.Width, size.Height) > widest {
		return nil, errors.New("the server sent something other than a PNG, JPEG or WebP tile")
	}
	picture, _, err := image.Decode(bytes.NewReader(data))
	return picture, err
}
