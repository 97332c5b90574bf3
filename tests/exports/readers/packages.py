"""Opening an IMS content package, and checking that its references resolve."""

from zipfile import ZipFile

from lxml import etree


def open_package(path):
    """Returns the files by name, and each resource's main file by its type."""
    with ZipFile(path) as archive:
        assert archive.testzip() is None
        assert len(set(archive.namelist())) == len(archive.namelist())
        files = {name: archive.read(name) for name in archive.namelist()}
    manifest = parse(files.pop("imsmanifest.xml"))
    identifiers = manifest.xpath("//@identifier")
    assert len(set(identifiers)) == len(identifiers)
    assert set(manifest.xpath("//@identifierref")) <= set(identifiers)
    assert set(manifest.xpath("//file/@href")) == set(files)
    resources = {}
    for resource in manifest.iter("resource"):
        assert resource.get("href") in resource.xpath("file/@href")
        resources.setdefault(resource.get("type"), []).append(resource)
    return files, resources


def parse(content):
    """Without namespaces, for shorter paths."""
    root = etree.fromstring(content)
    for element in root.iter():
        element.tag = etree.QName(element).localname
    etree.cleanup_namespaces(root)
    return root
