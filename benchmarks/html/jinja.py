"""Renders the catalogue with Jinja2. Takes the data on standard input and a number of pages."""

import json
import sys
import time

import jinja2

TEMPLATES = {
    "frame": (
        '<div class="frame"><nav>{% for section in ["new", "fiction", "science"] %}'
        '<a href="/{{ section }}">{{ section }}</a>{% endfor %}'
        "{% if reader %}<b>{{ reader.name }}</b>{% endif %}</nav>"
        "<header>{% block heading %}{% endblock %}</header>"
        "<main>{% block content %}{% endblock %}</main></div>"
    ),
    "catalogue": (
        '{% extends "frame" %}{% macro entry(book) %}'
        '<li class="{% if book.copies < 2 %}scarce{% endif %}"><code>{{ book.isbn }}</code>'
        '<a href="/books/{{ book.isbn }}">{{ book.title }}</a><span>{{ book.copies }} copies</span>'
        '<span class="fee">{{ "%.2f" | format(book.days * book.rate) }}</span>'
        "{% if book.lent %}<strong>On loan</strong>{% else %}<em>On the shelf</em>{% endif %}</li>"
        "{% endmacro %}{% block heading %}<h1>{{ heading }}</h1>{% endblock %}"
        "{% block content %}<ol>{% for book in books %}{{ entry(book) }}{% endfor %}</ol>"
        "{% endblock %}"
    ),
}


def main() -> None:
    data = json.load(sys.stdin)
    pages = int(sys.argv[1])
    environment = jinja2.Environment(loader=jinja2.DictLoader(TEMPLATES), autoescape=True)
    template = environment.get_template("catalogue")
    html = template.render(data)
    start = time.process_time()
    for _ in range(pages):
        template.render(data)
    json.dump({"html": html, "cpu": (time.process_time() - start) * 1000 / pages}, sys.stdout)


if __name__ == "__main__":
    main()
