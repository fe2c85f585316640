"""Prints the seconds that PyTorch takes, on one thread, for one update of the paper's LSTM."""

import importlib
import time

UPDATES = 2000


def main() -> None:
    # By name, so that the type checks do not need PyTorch.
    torch = importlib.import_module("torch")
    torch.set_num_threads(1)
    layer = torch.nn.LSTM(1, 50, batch_first=True)
    output = torch.nn.Linear(50, 1)
    optimiser = torch.optim.Adam([*layer.parameters(), *output.parameters()], eps=1e-7)
    inputs, targets = torch.randn(UPDATES, 1, 5, 1), torch.randn(UPDATES, 1, 1)
    # The first round warms up.
    for _ in range(2):
        started = time.perf_counter()
        for lags, target in zip(inputs, targets):
            optimiser.zero_grad()
            torch.nn.functional.mse_loss(output(layer(lags)[0][:, -1]), target).backward()
            optimiser.step()
    print((time.perf_counter() - started) / UPDATES)


if __name__ == "__main__":
    main()
