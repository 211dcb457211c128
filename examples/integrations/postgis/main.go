// Postgis loads a GML file into the table "features" of a PostGIS database, in one transaction.
//
//	go run ./postgis "host=/run/postgresql dbname=gis" parcels.gml
package main

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"io"
	"log"
	"os"
	"strings"

	_ "github.com/jackc/pgx/v5/stdlib"

	"github.com/gml/gml"
)

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: postgis CONNECTION FILE")
	}
	db, err := sql.Open("pgx", os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	file, err := os.Open(os.Args[2])
	if err != nil {
		log.Fatal(err)
	}
	if err := load(context.Background(), db, file); err != nil {
		log.Fatal(err)
	}
}

func load(ctx context.Context, db *sql.DB, r io.Reader) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback() //nolint:errcheck // after Commit it has nothing to do
	if _, err := tx.ExecContext(ctx, `CREATE TABLE IF NOT EXISTS features (type text, id text, properties jsonb, geom geometry)`); err != nil {
		return err
	}
	for f, err := range gml.NewDecoder(r).Features() {
		if err != nil {
			return err
		}
		if err := insert(ctx, tx, f); err != nil {
			return err
		}
	}
	return tx.Commit()
}

func insert(ctx context.Context, tx *sql.Tx, f *gml.Feature) error {
	geom, err := column(f.Geometry())
	if err != nil {
		return err
	}
	var geoJSON strings.Builder
	enc := gml.NewGeoJSONEncoder(&geoJSON, gml.GeoJSONLines(), gml.LinearizeCurves(0))
	if err := errors.Join(enc.Encode(f), enc.Close()); err != nil {
		return err
	}
	_, err = tx.ExecContext(ctx, `INSERT INTO features VALUES ($1, $2, $3::jsonb->'properties', $4)`,
		f.Type.Local, f.ID, geoJSON.String(), geom)
	return err
}

// column returns a geometry with its arcs, or made straight if it has curves that PostGIS lacks, such as splines.
func column(g gml.Geometry) (driver.Value, error) {
	if value, err := (gml.AnyGeometry{Geometry: g}).Value(); err == nil {
		return value, nil
	}
	straight, err := gml.Linearize(g, 0)
	if err != nil {
		return nil, err
	}
	return gml.AnyGeometry{Geometry: straight}.Value()
}
