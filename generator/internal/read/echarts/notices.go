package echarts

import "embed"

// The licences require these texts beside every copy of the script. They are
// embedded because a lone file, an older cache and the CDN give the script alone.
//
//go:embed notices
var noticeFiles embed.FS

func notices() map[string][]byte {
	texts := map[string][]byte{}
	files, _ := noticeFiles.ReadDir("notices") // what is embedded can be read
	for _, file := range files {
		texts[file.Name()], _ = noticeFiles.ReadFile("notices/" + file.Name())
	}
	return texts
}
