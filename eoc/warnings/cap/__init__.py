"""Reading alerts in the Common Alerting Protocol."""
