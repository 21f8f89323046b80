from lmtrainer.panels.star_chart import StarChart
from stargazer import tranquility_base


def test_the_star_chart_lists_what_each_detent_shows(qtbot):
    chart = StarChart()
    qtbot.addWidget(chart)
    empty = chart.grab().toImage()
    chart.show_snapshot(tranquility_base().snapshot())
    assert "13 Capella" in chart.bodies_in(4)
    assert "47 Earth" in chart.bodies_in(2)
    assert chart.grab().toImage() != empty
