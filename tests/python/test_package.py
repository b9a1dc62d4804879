import os
import signal
import subprocess
import sys

import numpy as np
import pytest

import qcrsim
from support.program import bits, query, scenario, wait_for_rows

MASER = qcrsim.example("maser")
QUBIT = {
    "refrigerator": {"kind": "island", "gap": "200 µeV", "dynes": 1e-5, "temperature": "0.1 K",
                     "tunnel_resistance": "50 kΩ", "capacitance": "15 fF"},
    "circuit": {"kind": "qubit", "frequency": "5 GHz", "m00_squared": 0.99, "m11_squared": 0.97,
                "m01_squared": np.float64(0.01)},
    "drive": {"bias": "180 uV"},
}


def test_a_run_has_the_bits_of_the_program_and_is_stored(qcr):
    result = qcrsim.run(MASER, set={"environment.decay_rate": "5e6 /s", "run.events": 5e6})
    same = qcr.json("run", *scenario("maser", "environment.decay_rate=5e6 /s", "run.events=5e6"))
    assert bits(result.data) == bits(same)
    assert result["photons_mean"].sampled == same["observables"]["photons_mean"]["sampled"]
    assert result.series["photon_distribution"].sampled.sum() == pytest.approx(1)
    store = qcrsim.open("qcrsim.db")
    assert len(store) == 2 and store[1].data == result.data and store[-1].run == 2
    assert "<table>" in result._repr_html_() and "photons_fano" in repr(result)


def test_a_dict_is_a_scenario_and_its_shots_replay(qcr):
    settings = {"run.kind": "shots", "run.duration": "9 ns", "run.shots": 1000, "initial.level": 1,
                "drive.bias": [["0 ns", "0 V"], ["1 ns", "180 uV"]]}
    result = qcrsim.run(QUBIT, settings)
    trace = result.trace(int(result.method["failed_shots"].split(",")[0]))
    assert trace["level"][-1] == 1 and trace["time"][-1] == 9e-9
    assert trace.rows == qcrsim.open()[1].trace(trace.shot).rows
    assert list(trace.frame()["kind"])[0] == "start"


def test_a_sweep_is_arrays_or_a_frame(qcr):
    with pytest.warns(UserWarning, match="3 of 9 points failed"):
        sweep = qcrsim.solve({**QUBIT, "sweep": {
            "drive.bias": {"from": "0 uV", "to": "200 uV", "points": 3},
            "refrigerator.dynes": np.array([1e-5, -1, 1e-3])}})
    current = sweep["current"]
    assert list(sweep.axes) == ["drive.bias", "refrigerator.dynes"] and current.sampled is None
    assert np.isnan(current.exact[:, 1]).all() and (current.exact[0, ::2] == 0).all()
    assert current.exact[1, 2] == qcrsim.solve(
        QUBIT, {"drive.bias": "100 uV", "refrigerator.dynes": 1e-3})["current"].exact
    assert sweep.frame()["current_exact"][5] == current.exact[1, 2] and "failed" in repr(sweep)
    assert not os.listdir()


def test_errors_carry_the_librarys_message(qcr):
    with pytest.raises(qcrsim.BadInput, match="ambiguous by 2π"):
        qcrsim.solve(MASER, {"environment.decay_rate": "1 MHz"})
    with pytest.raises(qcrsim.StoreError, match="not stored") as caught, \
            pytest.warns(UserWarning, match="goes on unsaved"):
        qcrsim.run(QUBIT, {"run.events": 1e5}, db="no/such.db")
    assert caught.value.result["current"].sampled > 0


def test_ctrl_c_stops_a_run_and_keeps_it(qcr):
    script = "import qcrsim; qcrsim.run(qcrsim.example('maser'), {'run.events': 1e13})"
    process = subprocess.Popen([sys.executable, "-c", script], stderr=subprocess.PIPE, text=True,
                               preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    wait_for_rows(process, "SELECT 1 FROM runs")
    process.send_signal(signal.SIGINT)
    assert "KeyboardInterrupt" in process.communicate()[1]
    assert query("SELECT state, final FROM runs JOIN points USING (run)") == [("unfinished", 0)]


def test_a_forked_child_can_run_after_threads_and_a_trace(qcr):
    script = """if True:
        import os, qcrsim
        tails = qcrsim.example("island-tails")
        qcrsim.run(tails, {"run.events": 1e5, "rare.shots": 1000}, threads=4).trace(1)
        if os.fork() == 0:
            qcrsim.run(tails, {"run.events": 1e5, "rare.shots": 1000}, threads=4)
            os._exit(0)
        assert os.wait()[1] == 0 and qcrsim.open("qcrsim.db")["last"].run == 2
    """
    subprocess.run([sys.executable, "-c", script], check=True, timeout=600)


@pytest.mark.skipif(not os.path.exists("/usr/share/i18n/locales/tr_TR"),
                    reason="the system has no sources of locales")
def test_the_locale_changes_nothing(qcr):
    """Turkish has a decimal comma, and a capital I that is not the capital of i."""
    subprocess.run(["localedef", "-i", "tr_TR", "-f", "UTF-8", "./tr_TR.UTF-8"], check=True)
    script = ("import locale, qcrsim; locale.setlocale(locale.LC_ALL, 'tr_TR.UTF-8'); "
              "assert locale.localeconv()['decimal_point'] == ','; "
              "print(qcrsim.solve(qcrsim.example('maser'), {'CIRCUIT.ZETA': '0.00125'})"
              "['photons_mean'].exact)")
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True,
                          env={**os.environ, "LOCPATH": os.getcwd()}, check=True)
    plain = qcrsim.solve(MASER, {"circuit.zeta": 0.00125})
    assert float(done.stdout) == plain["photons_mean"].exact


@pytest.mark.filterwarnings("ignore")
def test_qutip_finds_the_same_steady_state_and_noise():
    qutip = pytest.importorskip("qutip")
    small = {"circuit.zeta": 0.2, "environment.decay_rate": "3e9 /s"}
    ours, system = qcrsim.solve(MASER, small), qcrsim.to_qutip(MASER, small)
    c_ops = [op * 1e-9**0.5 for op in system.c_ops]
    liouvillian = qutip.liouvillian(system.hamiltonian, c_ops)
    state = qutip.steadystate(liouvillian)
    assert qutip.expect(system.operators["level"], state) \
        == pytest.approx(ours["photons_mean"].exact, rel=1e-9)
    steps = system.steps["electrons"]
    assert min(steps) == 0
    current, noise = qutip.countstat_current_noise(liouvillian, [], rhoss=state, J_ops=[
        sum(qutip.sprepost(op, op.dag()) for op, step in zip(c_ops, steps) if step)])[:2]
    assert current[0] * 1.602176634e-10 == pytest.approx(ours["current"].exact, rel=1e-9)
    assert noise.flat[0] / current[0] == pytest.approx(ours["current_fano"].exact, rel=1e-7)
