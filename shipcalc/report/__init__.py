"""An assessment for people: as a summary (`text`), a printable `page` and a `workbook`."""
