from pathlib import Path

from eoc.places import gazetteer

LIST = """Village,Division,District,Lat,Lon,Other names,Population
Vaini,Tongatapu,Vaini,,,,3000
Havelu,Tongatapu,Kolomotuʻa,-21.15,-175.21,Haveluloto,
Nomuka,Ha'apai,,,,,
Nomuka,Ha'apai,,,,,
Tafahi,Niuas,Niuatoputapu,,,,
Futu,Niuas,,15.587 S,175.67 W,,
Houma,Tongatapu,Nukunuku,-21.17,-175.30,,
Houma,Tongatapu,Lapaha,-21.14,-175.06,,
ʻEua,ʻEua,,,,,
"""


def write(text, encoding="utf-8"):
    Path("places.csv").write_text(text, encoding)
    return "places", "import", "places.csv"


def found(neoc, name):
    with neoc.desk() as desk:
        return [
            (place.key, place.name, place.within, place.point) for place in gazetteer.of(desk).matching(name)
        ]


def test_a_list_merges_with_the_shipped_places_and_changes_nothing_the_second_time(neoc):
    rehearsed = neoc(*write(LIST), "--dry-run")
    assert found(neoc, "Nomuka") == []
    report = neoc(*write(LIST))
    assert rehearsed == report + "This was a dry run: nothing was changed.\n"
    for line in (
        "Changed Haveluloto: now named Havelu",
        "Added Nomuka: Haʻapai, no position",
        "Added Tafahi: Niuatoputapu",
        "Added Futu: Niuafoʻou, -15.5870, -175.6700",
        "Row 10 was left out",
        "Columns that were not read: Population",
        "Added: 4. Changed: 2. Unchanged: 1.",
    ):
        assert line in report
    assert found(neoc, "Vaini") == [("tongatapu/vaini", "Vainī", "tongatapu", (-21.19292, -175.17678))]
    assert found(neoc, "Haveluloto") == [("tongatapu/haveluloto", "Havelu", "tongatapu", (-21.15, -175.21))]
    assert [place[1] for place in found(neoc, "Houma")] == ["Houma (Nukunuku)", "Houma (Lapaha)"]
    assert found(neoc, "Houma, Nukunuku")[0][0] == "tongatapu/houma"
    from_a_spreadsheet = write(LIST.replace(",", ";").replace(".", ","), "utf-16")
    assert "Added: 0. Changed: 0. Unchanged: 7." in neoc(*from_a_spreadsheet)
    assert "Unchanged: 1." in neoc(*write("name,area,district\nHouma,Tongatapu,Lapaha"))
    assert "Row 2, column district: it could be any of" in neoc.fails(*write("name,area\nHouma,Tongatapu"))


def test_every_fault_is_named_by_row_and_column_and_nothing_is_changed(neoc):
    rows = {
        "Kotu,Haapai,,": "",
        ",Haapai,,": "column place: Give the place a name",
        "Ha?afeva,Haapai,,": "column place:",
        "HaÊ»afeva,Haapai,,": "column place:",
        "Mango,Atlantis,,": "column area:",
        "Mango,,,": "column area: it is empty",
        "Mango,Haapai,-20.3,": "column longitude:",
        "Mango,Haapai,-174.7,-20.3": "column latitude: “-174.7” cannot be read",
        "Mango,Haapai,nan,-174.7": "column latitude: “nan”",
        "Mango,,20.3,174.7": "column latitude: 20.3000, 174.7000 is far from Tonga",
        "Mango,Vavau,-20.3,-174.7": "column latitude: -20.3000, -174.7000 is in Haʻapai, not Vavaʻu",
        "Kotu,Haapai,-19.9,-174.8": "column district: row 2 also has Kotu",
    }
    said = neoc.fails(*write("\n".join(["name,area,latitude,longitude", *rows])))
    for number, fault in list(enumerate(rows.values(), 2))[1:]:
        assert f"Row {number}, {fault}" in said
    assert found(neoc, "Kotu") == []
    assert "lists no places" in neoc.fails(*write("name,area\n"))
    assert "no column headed place" in neoc.fails(*write("area\nEua"))
    assert "Cannot read absent.csv" in neoc.stops("places", "import", "absent.csv")
