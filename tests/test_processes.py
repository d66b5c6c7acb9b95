import subprocess
import sys

STOPPED_WHILE_EXITING = """
import atexit, time
from reportgen.processes import Child

def tidy_up(pipe):
    pipe.send("exiting")
    time.sleep(0.3)
    print("tidied up")

def work(pipe):
    atexit.register(tidy_up, pipe)

if __name__ == "__main__":
    child = Child(work)
    child.pipe.recv()
    child.stop()
"""


def test_a_child_that_is_stopped_while_it_exits_finishes_quietly(tmp_path):
    (tmp_path / "parent.py").write_text(STOPPED_WHILE_EXITING, encoding="utf-8")
    done = subprocess.run([sys.executable, tmp_path / "parent.py"], capture_output=True, text=True, check=True)
    assert (done.stdout, done.stderr) == ("tidied up\n", "")
