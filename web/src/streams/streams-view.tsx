export const StreamsView = () => <h2>Streams</h2>;
