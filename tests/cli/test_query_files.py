"""Files of queries, as programs and spreadsheets write them."""

import json

from harness import KITE, CliTest

CLASH = "graph { 0 [label=1]; 1 [label=2]; 2 [label=3]; 0 -- 1 -- 2 }"


class QueryFiles(CliTest):
    def rows(self, queries, *flags, graph=KITE, **options):
        text = self.stpaths("batch", graph, "--json", *flags, stdin=queries, **options)
        return [json.loads(line) for line in text.splitlines()]

    def asked(self, queries, *flags, **options):
        return [(row["source"], row["target"], row.get("threshold"), row["expected"])
                for row in self.rows(queries, *flags, **options)]

    def test_columns_go_by_their_header(self):
        for queries in [",source,target\n0,1,5\n1,2,4\n", "target;source\n5;1\n4;2\n",
                        "T\tS\n5\t1\n4\t2\n", "sep=:\nid:to:from:distance\n7:5:1:9\n8:4:2:9\n",
                        ",0,1\n0,1,5\n1,2,4\n", '"from" "to"\n"1" 1 5\n"2" 2 4\n',
                        "   source  target\n0       1       5\n1       2       4\n",
                        "# target source\n5 1\n4 2\n", "1|5\n2|4\n",
                        'source,target,note\n1,5,"two\nlines"\n2,4,# x\n',
                        "source,target,threshold\n1,5,100\n2,4,100\n",
                        "Queries from here to there\n1 5\n2 4\n", "source target\n1,5\n2\t4\n"]:
            self.assertEqual(self.asked(queries, "--task", "count", "--quiet"),
                             [("1", "5", None, None), ("2", "4", None, None)], queries)

    def test_thresholds_and_answers_too(self):
        for queries in ["expected,note,Z,source,target\nYES,x,3,1,5\n", "s t\n1 5 3 YES\n",
                        "source,target,threshold,note,answer\n1,5,3,checked,yes\n",
                        "source,target,k,truth\n1,5,3,YES\n"]:
            self.assertEqual(self.asked(queries), [("1", "5", "3", "YES")], queries)
        self.assertEqual(self.asked("source,target,weight\n1,5,9\n", "--threshold", 2),
                         [("1", "5", "2", None)])

    def test_rows_that_may_mean_another_question_are_noted(self):
        graph = self.write("g.txt", "0 1\n1 2\n2 3\n")
        for queries, row, words in [("0,1\n2,3\n", 0, "pandas"), ("1,2,3\n2,3,1\n", 1, "2,3"),
                                    ('"source","target"\n"1","2","3"\n', 0, "a cell short")]:
            notes = self.rows(queries, "--threshold", 1, graph=graph)[row]["notes"]
            self.assertIn(words, notes[0])
        self.assertIn("--query-columns", self.rows("id,u,v\n", code=2)[0]["error"])

    def test_an_empty_threshold_keeps_its_place(self):
        header = "source,target,threshold,expected\n"
        self.assertEqual(self.asked(header + "1,5,,YES\n1,5,,\n", "--threshold", 2),
                         [("1", "5", "2", "YES"), ("1", "5", "2", None)])
        self.rows(header + "1,5,,7\n", "--threshold", 2, code=2)

    def test_a_guess_is_noted_and_a_flag_settles_it(self):
        self.assertIn("'k' was read as the threshold",
                      self.rows("source,target,k\n1,5,3\n")[0]["notes"][0])
        self.stpaths("batch", KITE, "--strict", stdin="source,target,k\n1,5,3\n", code=2)
        graph, numbered = self.write("g.txt", "0 1\n1 2\n"), "0,1,2\n1,0,2\n"
        self.assertIn("--query-columns 2,3", self.rows(numbered, graph=graph)[1]["notes"][0])
        self.assertEqual(self.asked(numbered, "--task", "count", "--query-columns", "2,3",
                                    graph=graph), [("1", "2", None, None), ("0", "2", None, None)])
        self.assertEqual(self.asked("n,boss,clerk,z\n9,1,5,3\n", "--query-columns", "clerk,boss"),
                         [("5", "1", "3", None)])
        self.stpaths("batch", KITE, "--query-columns", "a,b", stdin="1 5 3\n", code=2)
        self.assertIn("no header", self.stderr)

    def test_the_graphs_encoding_and_spelling_serve_queries(self):
        graph = self.write("g.txt", "Аня b\nb 7.0\n".encode("cp1251"))
        for encoding in ["cp1251", "utf-8", "utf-16"]:
            rows = self.rows("Аня 7.0\n".encode(encoding), "--task", "count", "--encoding",
                             "cp1251", "--tidy-names", graph=graph)
            self.assertEqual([(row["source"], row["count"]) for row in rows], [("Аня", "1")])

    def test_a_name_that_is_an_id_and_a_label(self):
        graph = self.write("g.dot", CLASH)
        clear, doubtful = self.rows("0 3 1\n0 1 1\n", graph=graph)
        self.assertEqual((clear["notes"], len(doubtful["notes"])), ([], 1))
        self.assertIn("note: standard input:2: '1' was taken as an id", self.stderr)
        rows = self.rows("0 3 1\n0 1 1\n", "--strict", graph=graph, code=2)
        self.assertEqual([row["answer"] for row in rows], ["YES", "ERROR"])
        self.assertEqual(self.rows("1 2 1\n", "--names", "label", graph=graph)[0]["notes"], [])
