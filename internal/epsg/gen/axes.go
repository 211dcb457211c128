// This file writes the table of axes.

package main

import (
	"cmp"
	"fmt"
	"strings"
)

// A compound system takes its order and unit from its horizontal part. The polar systems have both axes
// pointing south or north, so the name of the first axis decides and not its direction.
const axesQuery = `
WITH plain AS (
  SELECT code, coordinate_system_code AS cs FROM projected_crs WHERE auth_name = 'EPSG'
  UNION ALL SELECT code, coordinate_system_code FROM geodetic_crs WHERE auth_name = 'EPSG'
), every AS (
  SELECT code, cs, 0 AS extra FROM plain
  UNION ALL SELECT c.code, p.cs, 1 FROM compound_crs c JOIN plain p ON p.code = c.horiz_crs_code WHERE c.auth_name = 'EPSG'
)
SELECT code, '' AS flags FROM vertical_crs WHERE auth_name = 'EPSG'
UNION ALL SELECT e.code,
  CASE WHEN a.name LIKE '%northing%' OR a.name LIKE '%latitude%' THEN 'northFirst|' ELSE '' END ||
  CASE WHEN s.dimension + e.extra = 3 THEN 'threeD|' ELSE '' END ||
  CASE WHEN s.type = 'ellipsoidal' THEN 'geographic|' ELSE '' END ||
  CASE WHEN a.uom_code = 9001 OR s.type = 'ellipsoidal' AND a.uom_code <> 9105 THEN ''
       WHEN a.uom_code = 9002 THEN 'foot|' WHEN a.uom_code = 9003 THEN 'surveyFoot|' ELSE 'otherUnit|' END
FROM every e
JOIN coordinate_system s ON s.auth_name = 'EPSG' AND s.code = e.cs
JOIN axis a ON a.coordinate_system_auth_name = 'EPSG' AND a.coordinate_system_code = e.cs AND a.coordinate_system_order = 1
ORDER BY 1`

func (db database) axesTable() string {
	type run struct {
		from, to int
		flags    string
	}
	var runs []run
	for _, r := range db.ask(axesQuery) {
		code, flags := r.whole("code"), cmp.Or(strings.TrimSuffix(r["flags"], "|"), "0")
		if last := len(runs) - 1; last >= 0 && runs[last].to == code-1 && runs[last].flags == flags {
			runs[last].to++
		} else {
			runs = append(runs, run{code, code, flags})
		}
	}
	var rows table
	for _, r := range runs {
		rows.add(fmt.Sprintf("{%d, %d, %s}", r.from, r.to, r.flags))
	}
	return rows.source("table", "run")
}
