"""Asks an endpoint in all four query forms, as rdflib and SPARQLWrapper do by default, and prints the answers."""
import json
import sys

from rdflib import Graph
from rdflib.plugins.stores.sparqlstore import SPARQLStore
from SPARQLWrapper import SPARQLWrapper

url, resource = sys.argv[1:]
PATTERN = f"{{ <{resource}> ?p ?o }}"
QUERIES = [f"SELECT ?o {PATTERN}", f"ASK {PATTERN}", f"CONSTRUCT WHERE {PATTERN}", f"DESCRIBE <{resource}>"]


def objects(graph):
    return sorted(str(term) for term in graph.objects())


def with_rdflib(query):
    result = Graph(SPARQLStore(url)).query(query)
    if result.type == "ASK":
        return result.askAnswer
    return sorted(str(row[0]) for row in result) if result.type == "SELECT" else objects(result.graph)


def with_wrapper(query):
    client = SPARQLWrapper(url)
    client.setQuery(query)
    answer = client.queryAndConvert()
    if isinstance(answer, Graph):
        return objects(answer)
    texts = lambda name: sorted(node.firstChild.data for node in answer.getElementsByTagName(name))
    return texts("boolean") == ["true"] or texts("literal")


print(json.dumps([[ask(query) for query in QUERIES] for ask in (with_rdflib, with_wrapper)]))
