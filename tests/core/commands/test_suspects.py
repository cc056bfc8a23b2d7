from support import run, write


def test_a_long_list_says_how_many_it_leaves_out(tmp_path):
    pairs = write(tmp_path, "pairs.csv", "id,ref,hyp\n" + "".join(f"u{n},good morning,\n" for n in range(23)))
    result = run("suspects", "--pairs", pairs)
    assert result.out.count("A stretch was dropped") == 20 and "3 more not shown" in result.err
