# Embeds the catalogue: its files, each after those that it builds on, and the modules for `use`.

set(catalogue dimensions numbers time length area volume mass temperature angle data computing
    mechanics energy electricity science currency)
list(TRANSFORM catalogue REPLACE ".+" "lower/units/catalogue/\\0.calc")
exlit_embed(embedded catalogue ${catalogue})
exlit_embed(embedded css lower/units/catalogue/css.calc)
exlit_embed(embedded uk lower/units/catalogue/uk.calc)
