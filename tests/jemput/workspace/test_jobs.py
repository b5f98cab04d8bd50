import subprocess
import sys
import threading

from jemput.language import current_language, speaking
from jemput.workspace.jobs import Worker
from solver.messages import InputError, Message

PATIENCE = 60


def ended(job):
    assert job.wait(PATIENCE)
    return job


def test_a_job_gives_its_result_in_the_language_it_was_started_in():
    with speaking("id"):
        job = Worker().start(lambda job: current_language())
    assert ended(job).result == "id"
    assert not job.running


def test_a_burst_of_jobs_cancels_the_first_skips_the_middle_and_uses_one_thread():
    worker, began, release, ran = Worker(), threading.Event(), threading.Event(), []

    def hold(job):
        began.set()
        release.wait(PATIENCE)
        return threading.get_ident()

    first = worker.start(hold)
    assert began.wait(PATIENCE)
    before = set(threading.enumerate())
    jobs = [worker.start(lambda job, n=n: ran.append(n) or threading.get_ident()) for n in range(200)]
    assert set(threading.enumerate()) <= before
    assert first.cancel.is_set()
    release.set()
    assert ended(jobs[-1]).result == first.result
    assert ran == [199]
    assert not any(job.running for job in jobs)


def test_a_stopped_job_keeps_its_result_and_a_discarded_one_is_forgotten():
    worker = Worker()
    job = worker.start(lambda job: job.cancel.wait(PATIENCE))
    worker.stop()
    assert ended(job).result is True
    assert worker.job is job
    worker.discard()
    assert worker.job is None


def test_a_failure_becomes_a_message_and_the_worker_goes_on():
    def refuse(job):
        raise InputError(Message("There is no bank."))

    worker = Worker()
    assert ended(worker.start(refuse)).error == "There is no bank."
    assert "division by zero" in ended(worker.start(lambda job: 1 / 0)).error
    assert ended(worker.start(lambda job: 7)).result == 7


def test_a_closed_worker_stops_each_job_until_it_is_reopened():
    worker = Worker()
    worker.close()
    assert ended(worker.start(lambda job: job.cancel.is_set())).result is True
    worker.reopen()
    assert ended(worker.start(lambda job: job.cancel.is_set())).result is False


def test_a_job_is_cancelled_and_awaited_when_the_program_ends():
    program = """
import threading
from jemput.workspace.jobs import Worker
began = threading.Event()
Worker().start(lambda job: (began.set(), job.cancel.wait(), print("ended", flush=True)))
began.wait()
"""
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout == "ended\n"
