export const CodesView = () => <h2>Codes</h2>;
