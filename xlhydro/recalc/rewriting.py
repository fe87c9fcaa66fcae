"""A formula's tree, written out for the engine with names, tables and intersections made explicit."""

import re
from collections.abc import Mapping, Sequence
from enum import Enum, auto
from functools import cached_property
from typing import NamedTuple, TypeAlias

from xlhydro.catalogue import CATALOGUE
from xlhydro.errors import did_you_mean
from xlhydro.recalc import operators
from xlhydro.recalc.add_ins import linked_files, other_add_in, plain_name
from xlhydro.recalc.addresses import MAX_COLUMN, Area, column_letters, column_number, quote_sheet, split_sheet
from xlhydro.recalc.book import TEMPLATE_NAME, Book, Name
from xlhydro.recalc.built_ins import built_in
from xlhydro.recalc.engine_limits import RESIST_ARRAYS, SIGNATURES, TAKE_UNIONS, is_built_in
from xlhydro.recalc.shapes import Place
from xlhydro.recalc.subtotals import Subtotals
from xlhydro.recalc.syntax import (
    AREA,
    CELL,
    COMPARISONS,
    MAX_LENGTH,
    Form,
    Node,
    UnsupportedError,
    parse,
    too_large,
    unreadable,
)
from xlhydro.recalc.tables import Table, read_tables
from xlhydro.recalc.terms import CALLBACK, RECORD, Holds, Size, Term, bounded, call, result_of

_VERSION_PREFIX = re.compile(r"^(?:_XLFN\.)?(?:_XLWS\.)?")
_OTHER_FILE = re.compile(r"'?[^'!\[]*\[[^\]]+\][^!\[\]]*!")
_CORNER = re.compile(r"(?:(\$?)([A-Za-z]+))?(?:(\$?)([0-9]+))?")
_FIXED_BLOCK = re.compile(r"!\$?([A-Z]+)\$[^:]+:\$?(?!\1\$)[A-Z]+\$")
_MOST_EXPANSIONS, _LONGEST_RESULT = 2_000, 8 * MAX_LENGTH


class Mode(Enum):
    """What becomes of a range where one value is expected."""

    ORDINARY = auto()  # the cell in the formula's row or column is taken
    ARRAY = auto()
    FORCED = auto()  # as in an array formula, but only because SUMPRODUCT or the like asks for it
    DISPUTED = auto()  # spreadsheet programs differ


class _Lambda(NamedTuple):
    node: Node
    scope: "_Scope"


_Bound: TypeAlias = Term | _Lambda


class _Scope(NamedTuple):
    """``names`` are the defined names being expanded; within them a relative reference counts from A1."""

    mode: Mode
    variables: Mapping[str, _Bound]
    names: tuple[Name, ...] = ()


class Surroundings:
    """What formulas need from their workbook, each read when it is first needed."""

    def __init__(self, book: Book, lost_names: set[str]) -> None:
        self.book, self.lost_names = book, lost_names
        # Templates are written to need no corrections of operators, which would slow them down.
        self.is_template = book.find_name(TEMPLATE_NAME) is not None
        # By sheet and text, the references to cells that have been met.
        self.references: dict[tuple[str, str], Term] = {}

    @cached_property
    def tables(self) -> dict[str, Table]:
        return read_tables(self.book)

    @cached_property
    def links(self) -> dict[str, str]:
        return linked_files(self.book)

    @cached_property
    def subtotals(self) -> Subtotals:
        return Subtotals(self.book, self.tables.values())


class Rewriter:
    def __init__(self, surroundings: Surroundings, place: Place) -> None:
        self._around, self._book, self._place = surroundings, surroundings.book, place
        self._corrects = not surroundings.is_template
        self._expansions = 0

    @property
    def _particulars(self) -> Surroundings:
        self._place.is_particular = True
        return self._around

    def formula(self, text: str, is_array: bool) -> str:
        node, scope = parse(text), _Scope(Mode.ARRAY if is_array else Mode.ORDINARY, {})
        if self._corrects and node.form is Form.INFIX and node.text in ("+", "-"):
            left, right = (self._value(part, scope) for part in node.parts)
            term = result_of(operators.last_sum(node.text, left, right), [left, right])
        else:
            term = self._value(node, scope)
        return _single(term).text if term.size > Size.CELL and not is_array else term.text

    def whole(self, node: Node) -> Term:
        """A part of a formula, with no range cut down to one cell."""
        return self._term(node, _Scope(Mode.ARRAY, {}))

    def _value(self, node: Node, scope: _Scope) -> Term:
        """The term, where one value is expected."""
        term = self._term(node, scope)
        if term.size is Size.RANGE and scope.mode is Mode.DISPUTED:
            raise UnsupportedError(f"spreadsheet programs differ on {term.text} here. Enter it as an array formula.")
        if term.size in (Size.CELLS, Size.RANGE) and scope.mode in (Mode.ORDINARY, Mode.DISPUTED):
            return _single(term)
        return _as_values(bounded(term))

    def _term(self, node: Node, scope: _Scope) -> Term:
        term = self._bound(node, scope)
        if isinstance(term, _Lambda):
            raise UnsupportedError("a LAMBDA that is not called is not supported.")
        if len(term.text) > _LONGEST_RESULT:
            raise too_large()
        return term

    def _bound(self, node: Node, scope: _Scope) -> _Bound:
        form, text, parts = node
        match form:
            case Form.REFERENCE:
                return self._reference(text, scope)
            case Form.CALL:
                return self._call(node, scope)
            case Form.INFIX:
                return self._infix(node, scope)
            case Form.NUMBER:
                return Term(text, Size.VALUE, Holds.NUMBER, True)
            case Form.TEXT:
                return Term(text, Size.VALUE, Holds.TEXT, True)
            case Form.BRACKET if len(parts) == 1:
                return _bracketed(self._bound(parts[0], scope))
            case Form.BRACKET:
                raise UnsupportedError("a union of ranges is not supported here.")
            case Form.PREFIX if text == "@":
                return _single(self._term(parts[0], scope._replace(mode=Mode.ARRAY)))
            case Form.POSTFIX if text == "#":
                return self._spill(parts[0], scope)
            case Form.PREFIX if text == "+":
                return self._value(parts[0], scope)
            case Form.PREFIX | Form.POSTFIX:
                operand = self._value(parts[0], scope)
                return result_of(f"-{operand.text}" if text == "-" else f"{operand.text}%", [operand], Holds.NUMBER)
            case Form.APPLICATION:
                return self._apply(self._bound(parts[0], scope), parts[1:], scope)
            case Form.ARRAY:
                return Term(text, Size.ARRAY)
            case Form.ERROR if "#REF!" in text:
                return Term("#REF!")
        return Term(text)

    def _infix(self, node: Node, scope: _Scope) -> Term:
        sign, (first, second) = node.text, node.parts
        if sign in ": ":
            return self._combined(sign, self._term(first, scope), self._term(second, scope))
        left, right = self._value(first, scope), self._value(second, scope)
        holds = Holds.LOGICAL if sign in COMPARISONS else Holds.TEXT if sign == "&" else Holds.NUMBER
        if self._corrects and holds is Holds.LOGICAL:
            return result_of(operators.comparison(sign, left, right, self._place), [left, right], holds)
        if self._corrects and holds is Holds.TEXT:
            left, right = operators.as_text(left), operators.as_text(right)
        if self._corrects and sign == "^" and not (right.is_literal and right.text != "0"):
            return built_in("POWER", [left, right], "vv", self._place, corrects=True)
        return result_of(f"{left.text}{sign}{right.text}", [left, right], holds)

    def _combined(self, sign: str, left: Term, right: Term) -> Term:
        """The range between two references, or the cells that they share."""
        if sign == ":":
            return Term(f"{left.text}:{right.text}", Size.RANGE, is_open=left.is_open or right.is_open)
        if not (left.cells and right.cells):
            raise unreadable()
        one, other = self._area(left, "an intersection"), self._area(right, "an intersection")
        top, bottom = max(one.top, other.top), min(one.bottom, other.bottom)
        first, last = max(one.left, other.left), min(one.right, other.right)
        if one.sheet != other.sheet or top > bottom or first > last:
            return Term("#NULL!" if one.sheet == other.sheet else "#VALUE!")
        corners = dict.fromkeys((f"{column_letters(first)}{top}", f"{column_letters(last)}{bottom}"))
        return self._cells(one.sheet, ":".join(corners))

    def _area(self, term: Term, purpose: str) -> Area:
        if area := self._book.area(self._place.exact(term.cells)):
            return area
        raise UnsupportedError(f"{purpose} of anything but plain ranges is not supported.")

    def _cells(self, sheet: str | None, a1: str) -> Term:
        cells = f"{quote_sheet(sheet or self._place.sheet)}!{a1}"
        if ":" not in a1:
            return Term(cells if sheet else a1, Size.CELL, cells=cells)
        return Term(cells if sheet else a1, Size.RANGE, cells=cells, is_open=not CELL.match(a1))

    def _reference(self, text: str, scope: _Scope) -> _Bound:
        if scope.variables and (variable := scope.variables.get(self._place.exact(text).upper())):
            return variable
        if not scope.names and (known := self._around.references.get((self._place.sheet, text))):
            return known
        if "[" in text:
            return self._table(self._place.exact(text))
        sheet, rest = split_sheet(text) if "!" in text else (None, text)
        if sheet:
            typed = self._place.exact(sheet)
            if not (sheet := self._book.sheet_named(typed)):
                raise UnsupportedError(f"{text} is not on one sheet of this workbook.")
        if (AREA if ":" in rest else CELL).fullmatch(rest) and _is_on_the_grid(rest):
            if scope.names:
                return self._cells(sheet, ":".join(map(self._shifted, rest.split(":"))))
            term = self._cells(sheet, rest)
            if not sheet or text.startswith((sheet, f"'{sheet}'")):
                self._around.references[self._place.sheet, text] = term
            return term
        rest = self._place.exact(rest)
        if rest.upper() in ("TRUE", "FALSE"):
            return Term(rest.upper(), Size.VALUE, Holds.LOGICAL, True)
        home = sheet or (scope.names[-1].scope if scope.names else None) or self._place.sheet
        if name := self._book.find_name(rest, home):
            return self._named(name, scope, is_qualified=bool(sheet))
        return self._table(f"{rest}[]") if rest.casefold() in self._particulars.tables else Term("#NAME?")

    def _shifted(self, corner: str) -> str:
        """A corner of a reference in a defined name, as this cell sees it."""
        match = _CORNER.fullmatch(corner)
        if not match:
            raise unreadable()
        fixed_column, letters, fixed_row, row = match.groups("")
        if letters and not fixed_column:
            letters = column_letters((column_number(letters) + self._place.column - 2) % MAX_COLUMN + 1)
        return letters + (self._place.row_mark(int(row) - 1) if row and not fixed_row else row)

    def _named(self, name: Name, scope: _Scope, is_qualified: bool = False) -> _Bound:
        """A name for fixed cells is left to the engine. Any other is written out."""
        if name.area and not (is_qualified or scope.names or name.name.casefold() in self._around.lost_names):
            a1 = name.formula.rpartition("!")[2]
            if a1.count("$") == 2 * (a1.count(":") + 1):
                return Term(name.name, Size.RANGE if name.area.shape != (1, 1) else Size.CELL, cells=name.formula)
        if name in scope.names:
            raise UnsupportedError(f"the name {name.name} is defined through itself.")
        self._count_expansion()
        try:
            return _bracketed(self._bound(parse(name.formula), _Scope(Mode.ARRAY, {}, (*scope.names, name))))
        except UnsupportedError as reason:
            if scope.names:
                raise
            raise UnsupportedError(f"in the name {name.name}, {reason}") from None

    def _count_expansion(self) -> int:
        self._expansions += 1
        if self._expansions > _MOST_EXPANSIONS:
            raise too_large()
        return self._expansions

    def _table(self, text: str) -> Term:
        if _OTHER_FILE.match(text):
            raise UnsupportedError(f"{text} is in another file.")
        name, bracket, rest = text.partition("[")
        table = self._particulars.tables.get(name.rpartition("!")[2].casefold())
        if not name:
            here = (it for it in self._particulars.tables.values() if it.area.sheet == self._place.sheet)
            beside = (it for it in here if it.area.left <= self._place.column <= it.area.right)
            table = next((it for it in beside if self._place.is_within(it.area.top, it.area.bottom)), None)
        if not table:
            raise UnsupportedError(f"there is no table for {text}.")
        reference = table.reference(bracket + rest, self._place)
        return Term(reference) if reference.startswith("#") else self._cells(*split_sheet(reference))

    def _spill(self, node: Node, scope: _Scope) -> Term:
        """The whole result of a dynamic array."""
        anchor = self._term(node, scope)
        address = self._area(anchor, "the spill").first
        cell = self._particulars.book.formulas.get(address)
        if anchor.size is not Size.CELL or not cell or not cell.is_dynamic or not cell.extent:
            raise UnsupportedError(f"{address} holds no dynamic array.")
        return self._cells(address.sheet, cell.extent.a1)

    def _call(self, node: Node, scope: _Scope) -> _Bound:
        typed, parts = self._place.exact(node.text).upper(), node.parts
        name = _VERSION_PREFIX.sub("", typed) if typed[0] == "_" else typed
        if typed in scope.variables:
            return self._apply(scope.variables[typed], parts, scope)
        if name in SIGNATURES:
            return self._built_in(name, parts, scope)
        if name == RECORD and len(parts) == 2:
            number, value = (self._term(part, scope) for part in parts)
            return value._replace(text=call(CALLBACK + RECORD, [number, value]))
        match name:
            case "LET" if len(parts) % 2:
                return self._let(parts, scope)
            case "LAMBDA" if parts:
                return _Lambda(node, scope)
            case "SINGLE" if len(parts) == 1:
                return self._term(Node(Form.PREFIX, "@", parts), scope)
            case "ANCHORARRAY" if len(parts) == 1:
                return self._spill(parts[0], scope)
            case "HYPERLINK" if parts:
                return _bracketed(self._value(parts[-1], scope))
            case "SUBTOTAL" if len(parts) > 1:
                return self._subtotal(parts, scope)
        if (defined := self._book.find_name(typed, self._place.sheet)) and "LAMBDA(" in defined.formula.upper():
            return self._apply(self._named(defined, scope), parts, scope)
        if (ours := plain_name(typed)) in CATALOGUE:
            qualifier = self._place.exact(node.text).rpartition("!")[0]
            if qualifier and (file := other_add_in(qualifier, self._particulars.links)):
                raise UnsupportedError(f"{ours} here is a function of {file}.")
            return self._ours(ours, parts, scope)
        if typed != name or is_built_in(name):
            raise UnsupportedError(f"{name} is not supported.")
        raise UnsupportedError(f"there is no function {ours} here.{did_you_mean(ours, CATALOGUE)}")

    def _ours(self, name: str, parts: Sequence[Node], scope: _Scope) -> Term:
        function = CATALOGUE[name]
        # The engine would pass 0 for an argument that is left out.
        terms = [Term('""') if part.form is Form.GAP else self._term(part, scope) for part in parts]
        text = call(CALLBACK + name, [Term(self._place.caller), *terms])
        if function.result is None and not self._corrects:
            return Term(text)
        if (function.several or function.result is None) and self._corrects:
            return Term(text, Size.ARRAY)
        return result_of(text, [term for term, it in zip(terms, function.parameters, strict=False) if not it.listed])

    def _built_in(self, name: str, parts: Sequence[Node], scope: _Scope) -> Term:
        if name in TAKE_UNIONS:
            parts = [member for part in parts for member in self._members(part)]
        letters = SIGNATURES[name].letters(len(parts))
        if len(letters) < len(parts):
            raise UnsupportedError(f"{name} is given too many arguments.")
        single = scope._replace(mode=Mode.DISPUTED) if scope.mode is Mode.FORCED and name in RESIST_ARRAYS else scope
        terms = []
        for letter, part in zip(letters, parts, strict=True):
            if letter in "vt" or (name == "TRANSPOSE" and scope.mode is not Mode.ARRAY):
                terms.append(self._value(part, single))
            elif letter == "a" and scope.mode is not Mode.ARRAY and part.parts:
                terms.append(self._term(part, scope._replace(mode=Mode.FORCED)))
            else:
                terms.append(self._term(part, single if letter == "b" else scope))
        if "b" in letters and terms[0].size > Size.CELL:
            terms = [_as_values(term) for term in terms]
        if name in ("ROW", "COLUMN") and terms and terms[0].size > Size.CELL:
            return self._positions(name, terms[0], scope)
        if name == "INDEX" and len(terms) == 2 and _FIXED_BLOCK.search(terms[0].cells):
            area = self._book.area(self._place.exact(terms[0].cells))
            if area and min(area.shape) > 1:
                raise UnsupportedError("spreadsheet programs differ on INDEX of a block with no column number.")
        if name == "SHEET":
            sheet = self._area(terms[0], name).sheet if terms else self._place.sheet
            return Term(f"SHEET({quote_sheet(sheet)}!A1)" if terms else "SHEET()", holds=Holds.NUMBER)
        return built_in(name, terms, letters, self._place, self._corrects)

    def _members(self, node: Node) -> Sequence[Node]:
        """The ranges of a union, or of a reference across sheets."""
        if node.form is Form.BRACKET and len(node.parts) > 1:
            return node.parts
        sheets, rest = split_sheet(node.text) if node.form is Form.REFERENCE else (None, "")
        if sheets and ":" in sheets:
            order = list(self._book.sheets)
            ends = [self._book.sheet_named(end) for end in self._place.exact(sheets).split(":")]
            if len(found := sorted(order.index(end) for end in ends if end)) == len(ends) == 2:
                return [Node(Form.REFERENCE, f"{quote_sheet(it)}!{rest}") for it in order[found[0] : found[1] + 1]]
        return [node]

    def _positions(self, name: str, term: Term, scope: _Scope) -> Term:
        """ROW or COLUMN of a range. The engine gives only the first."""
        first = f"{name}({term.text})"
        if scope.mode is Mode.ORDINARY:
            return Term(first, holds=Holds.NUMBER)
        if term.is_open or scope.mode is Mode.DISPUTED:
            raise UnsupportedError(f"{name} of {term.text} is not supported here.")
        shape = f"ROWS({term.text}),1" if name == "ROW" else f"1,COLUMNS({term.text})"
        return Term(f"SEQUENCE({shape},{first})", Size.ARRAY, Holds.NUMBER)

    def _subtotal(self, parts: Sequence[Node], scope: _Scope) -> Term:
        if parts[0].form is not Form.NUMBER:
            raise UnsupportedError("SUBTOTAL with a calculated function number is not supported.")
        areas = [self._area(self._term(part, scope), "SUBTOTAL") for part in parts[1:]]
        name, ranges = self._particulars.subtotals.plain(int(min(float(self._place.exact(parts[0].text)), 999)), areas)
        terms = [Term(text, Size.RANGE) for text in ranges]
        return built_in(name, terms, "r" * len(terms), self._place, self._corrects)

    def _let(self, parts: Sequence[Node], scope: _Scope) -> Term:
        bindings: list[str] = []
        inner = scope
        for variable, value in zip(parts[:-1:2], parts[1::2], strict=True):
            inner = self._bind(inner, variable, self._argument(value, inner), bindings)
        return _within(bindings, self._term(parts[-1], inner))

    def _apply(self, function: _Bound, arguments: Sequence[Node], scope: _Scope) -> Term:
        if not isinstance(function, _Lambda):
            raise UnsupportedError("only a LAMBDA can be called.")
        *variables, body = function.node.parts
        if len(variables) != len(arguments) or any(it.form is Form.GAP for it in arguments):
            raise UnsupportedError("a LAMBDA must be given all its arguments.")
        self._count_expansion()
        bindings: list[str] = []
        inner = function.scope
        for variable, argument in zip(variables, arguments, strict=True):
            inner = self._bind(inner, variable, self._argument(argument, scope), bindings)
        return _within(bindings, self._term(body, inner))

    def _argument(self, node: Node, scope: _Scope) -> _Bound:
        return self._bound(node, scope if scope.mode is Mode.ARRAY else scope._replace(mode=Mode.DISPUTED))

    def _bind(self, scope: _Scope, variable: Node, value: _Bound, bindings: list[str]) -> _Scope:
        """A single value is calculated once. A reference, an array or a function is written where it is used."""
        if variable.form is not Form.REFERENCE:
            raise unreadable()
        if isinstance(value, Term) and value.size is Size.VALUE and not value.is_literal:
            name = f"_variable{self._count_expansion()}"
            bindings += name, value.text
            value = value._replace(text=name)
        elif isinstance(value, Term) and re.search(r"\bRAND(?:BETWEEN)?\(", value.text):
            raise UnsupportedError("a variable that holds several random numbers is not supported.")
        key = self._place.exact(variable.text).upper()
        return scope._replace(variables={**scope.variables, key: _bracketed(value)})


def _is_on_the_grid(a1: str) -> bool:
    """``ZZZ1`` is a name, not a cell."""
    return not (letters := re.match("[A-Za-z]{3}", a1)) or letters[0].upper() <= "XFD"


def _bracketed(term: _Bound) -> _Bound:
    return term if isinstance(term, _Lambda) or term.is_plain else term._replace(text=f"({term.text})")


def _within(bindings: list[str], body: Term) -> Term:
    if not bindings:
        return body if body.is_plain else body._replace(text=f"({body.text})")
    return Term(f"LET({','.join(bindings)},{body.text})", body.size, body.holds, is_open=body.is_open)


def _as_values(term: Term) -> Term:
    """The engine cannot calculate with a range that it has itself worked out, such as A1:INDEX(…)."""
    if term.size is not Size.RANGE or term.cells:
        return term
    return Term(f"{CALLBACK}VALUES({bounded(term).text})", Size.ARRAY)


def _single(term: Term) -> Term:
    """The cell of a range in the formula's own row or column, or the first element of an array."""
    return term if term.size <= Size.CELL else Term(f"(@({term.text}))", Size.VALUE, term.holds)
