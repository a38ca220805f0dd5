# `make` checks every proof and builds build/checker. All products go into build/.

THEORIES := $(wildcard theories/*.v)
DRIVER := json.ml fields.ml scope.ml claims.ml evidence.ml main.ml

all: build/checker $(THEORIES:theories/%.v=build/%.vo)

build/checker: build/Extract.vo $(DRIVER:%=driver/%)
	cp $(DRIVER:%=driver/%) build/
	cd build && ocamlfind ocamlopt -package zarith -linkpkg -inline 100 \
	  checker.mli checker.ml $(DRIVER) -o checker

# Coq writes its caches and the extracted code into the current folder.
build/%.vo: theories/%.v
	cd build && coqc -noglob -Q . Exactpblp -o $*.vo ../$<

build/dependencies: $(THEORIES)
	mkdir -p build
	coqdep -Q theories Exactpblp $^ | sed -E 's,theories/([A-Za-z]+\.vo),build/\1,g' > $@

include build/dependencies

.PHONY: all
.DELETE_ON_ERROR:
