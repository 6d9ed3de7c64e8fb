package browse

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"gritplan/app/internal/window/look"
)

type file struct {
	name    string
	folder  bool
	size    int64
	changed time.Time
}

// list gives a folder's folders and then its files, leaving out hidden ones.
func list(folder, extension string) ([]file, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, cause(err)
	}
	var folders, files []file
	for _, entry := range entries {
		info, err := os.Stat(filepath.Join(folder, entry.Name())) // follows links
		if err != nil || strings.HasPrefix(entry.Name(), ".") {
			continue
		}
		f := file{entry.Name(), info.IsDir(), info.Size(), info.ModTime()}
		if f.folder {
			folders = append(folders, f)
		} else if extension == "" || strings.EqualFold(filepath.Ext(f.name), extension) {
			files = append(files, f)
		}
	}
	byName := func(a, b file) int { return cmp.Compare(strings.ToLower(a.name), strings.ToLower(b.name)) }
	slices.SortFunc(folders, byName)
	slices.SortFunc(files, byName)
	return append(folders, files...), nil
}

// cause leaves out the path, which the user can see.
func cause(err error) error { return cmp.Or(errors.Unwrap(err), err) }

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func (b *browser) places() fyne.CanvasObject {
	column := look.Column(1)
	add := func(name string, icon fyne.Resource, folder string) {
		if isFolder(folder) {
			row := look.Row(1, look.Icon(icon, look.Muted), look.Body(name).Clipped())
			column.Add(look.NewItem(look.Pad(6, 4, row), func() { b.enter(folder) }))
		}
	}
	if path := b.desk.Path(); path != "" {
		add("Study's folder", theme.FolderOpenIcon(), filepath.Dir(path))
	}
	if home, err := os.UserHomeDir(); err == nil {
		add("Home", theme.HomeIcon(), home)
		add("Desktop", theme.DesktopIcon(), filepath.Join(home, "Desktop"))
		add("Documents", theme.DocumentIcon(), filepath.Join(home, "Documents"))
		add("Downloads", theme.DownloadIcon(), filepath.Join(home, "Downloads"))
	}
	if runtime.GOOS != "windows" {
		add("Computer", theme.ComputerIcon(), "/")
		return column
	}
	for drive := 'C'; drive <= 'Z'; drive++ {
		add(string(drive)+":", theme.StorageIcon(), string(drive)+`:\`)
	}
	return column
}

type fileRow struct {
	look.Item
	icon                *widget.Icon
	name, size, changed *look.Text
}

func newFileRow() fyne.CanvasObject {
	r := &fileRow{icon: widget.NewIcon(nil), name: look.Body("").Clipped(), size: look.Caption(""), changed: look.Caption("")}
	r.Content = look.Pad(8, 3, look.Cells(78, look.Row(1, r.icon, r.name), r.size, r.changed))
	r.ExtendBaseWidget(r)
	return r
}

func (b *browser) fill(i widget.ListItemID, o fyne.CanvasObject) {
	r, f := o.(*fileRow), b.files[i]
	icon, size := look.Tinted(theme.FileIcon(), look.Muted), bytes(f.size)
	picked := slices.Contains(b.picked, f.name)
	switch {
	case f.folder:
		icon, size = look.Tinted(theme.FolderIcon(), look.Accent), ""
	case b.many && picked:
		icon = look.Tinted(theme.CheckButtonCheckedIcon(), look.Accent)
	case b.many:
		icon = look.Tinted(theme.CheckButtonIcon(), look.Muted)
	}
	r.icon.SetResource(icon)
	r.name.Set(f.name)
	r.size.Set(size)
	r.changed.Set(f.changed.Format("2 Jan 2006"))
	r.OnTap = func() { b.click(f) }
	r.Paint(map[bool]fyne.ThemeColorName{true: look.AccentTint}[picked])
}

func bytes(n int64) string {
	if n < 1e6 {
		return fmt.Sprintf("%d kB", (n+999)/1000)
	}
	return fmt.Sprintf("%.1f MB", float64(n)/1e6)
}
