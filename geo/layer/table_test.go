package layer

import (
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"
)

func utf16(text string, order unicode.Endianness, mark unicode.BOMPolicy) string {
	encoded, _ := unicode.UTF16(order, mark).NewEncoder().String(text)
	return encoded
}

var csvSamples = []sample{
	{"plain", "lon,lat,t\n-3,51.5,1", "[-3 51.5] t=1"},
	{"latitude first, with units", "\ufeffLatitude (deg),Longitude (deg)\r\n51.5,-3\r\n", "[-3 51.5]"},
	{"old Mac lines", "lon,lat\r-3,51\r-3,52", "[-3 51]; [-3 52]"},
	{"semicolons and decimal commas", "sep=;\nlon;lat;t\n-3,25;51,5;-0,5", "[-3.25 51.5] t=-0,5"},
	{"Excel's Unicode text", utf16("lon\tlat\tn\n-3\t51\tŵ", unicode.LittleEndian, unicode.UseBOM), "[-3 51] n=ŵ"},
	{"UTF-16 with no mark", utf16("lon|lat\n-3|51", unicode.BigEndian, unicode.IgnoreBOM), "[-3 51]"},
	{"Windows-1252", "lon,lat,t \xb0C\n-3,51,1", "[-3 51] t °C=1"},
	{"spaces", "lon   lat  t\n-3  51    1", "[-3 51] t=1"},
	{"titles, gaps and notes", "Survey, east side, by van,,\n,,\n\nlon,lat,t\n-3,51,1\n,,\nlon,lat,t\n-3,52,\nSource: us,,\n", "[-3 51] t=1; [-3 52]"},
	{"totals at the foot", "at,lon,lat\nTotal,-3,51\nb\x00,-3,52\nTotal,-6,103", "[-3 51] at=Total; [-3 52] at=b"},
	{"headings twice", "lon,lat,t,t,\n-3,51,1,2,3", "[-3 51] t=1 t (2)=2 column 5=3"},
	{"degrees and minutes", "lon,lat\n2°30'W,51°30'36\"N\n3.5 W,N 52", "[-2.5 51.51]; [-3.5 52]"},
	{"no position, and no fix", "lon,lat,t\n,,1\n0,0,2\n-3,51,3", "t=1; t=2; [-3 51] t=3"},
	{"WKT under any heading", "where,t\nPOINT (-3 51),1\n\"MULTILINESTRING Z ((1 2 3, 3 4 5))\",2\npoint(1 2),3", "[-3 51] t=1; [[1 2] [3 4]] t=2; [1 2] t=3"},
	{"WKT alone", "WKT\n\"LINESTRING (1 2, 3 4)\"", "[[1 2] [3 4]]"},
	{"WKT with a system", "geom,t\nSRID=27700;POINT(370512 185230),1", "[-2.426811 51.56517] t=1"},
	{"broken WKT", "wkt,t\nPOINT (1 2),1\nPOINT (1,2", "error: line 3"},
	{"decimal commas among commas", "lon,lat\n-3,25,51,5", "error: line 2 has 4 values under 2 headings"},
	{"a stray quote", "lon,lat,n\n-3,51,\"a\n-3,52,b\n", "error: line 2 opens a quotation"},
	{"a slip of the finger", "lon,lat\n-3,5l.5", "error: line 2"},
	{"no positions", "a,b\n1,2", "error: the headings are \"a, b\""},
}

func TestCSV(t *testing.T) {
	check(t, "a.csv", Options{}, csvSamples)
	check(t, "a.csv", Options{CRS: "BNG"}, []sample{
		{"grid", "Easting,Northing\n370512,185230", "[-2.426811 51.56517]"},
		{"thousands", "Easting,Northing\n\"370,512\",\"185,230\"", "[-2.426811 51.56517]"},
		{"thousands and decimals", "X;Y\n370.512,0;185 230,0", "[-2.426811 51.56517]"},
	})
	check(t, "a.csv", Options{X: "b", Y: "a", Encoding: "windows-1250"}, []sample{{"named", "Title,,\na,b,n\n51,-3,\xa3", "[-3 51] n=Ł"}})
}

func TestNumber(t *testing.T) {
	for text, want := range map[string]float64{"1.5": 1.5, "1,5": 1.5, "−2": -2, "(2)": -2, "2-": -2, "－２．５": -2.5, "+1e2": 100, "1,234.5": 1234.5, "1.234,5": 1234.5, "1\u00a0234": 1234, "1,234,567": 1234567} {
		if got, ok := Number(text); !ok || got != want {
			t.Errorf("%q is %v, %v", text, got, ok)
		}
	}
	for _, text := range []string{"", "NaN", "Inf", "1e999", "0x10", "1_0", "1,2,3", "1 2", "-"} {
		if got, ok := Number(text); ok {
			t.Errorf("%q is %v", text, got)
		}
	}
}

func TestWorkbookGivesTrueValuesAndPlainDates(t *testing.T) {
	book := excelize.NewFile()
	_ = book.SetCellValue("Sheet1", "A1", "About this survey")
	_, _ = book.NewSheet("Readings")
	day := time.Date(2026, 2, 1, 0, 0, 0, 0, time.UTC)
	_ = book.SetSheetRow("Readings", "B1", &[]any{"Road temperatures"})
	_ = book.SetSheetRow("Readings", "B3", &[]any{"lon", "lat", day, "time"})
	_ = book.SetSheetRow("Readings", "B4", &[]any{-2.998464, 51.57841, -0.25, day.Add(150 * time.Minute)})
	rounded, _ := book.NewStyle(&excelize.Style{NumFmt: 1})
	_ = book.SetCellStyle("Readings", "B4", "D4", rounded)
	data, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	expect(t, "xlsx", describe(readAll(Options{}, "a.xlsx", data.String())), "[-2.998464 51.57841] 2026-02-01=-0.25 time=2026-02-01 02:30:00")
}
