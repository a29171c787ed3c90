"""Sea states: scatter diagrams, spreading and time series."""
